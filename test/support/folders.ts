import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished, vi } from "vitest";

/** Writes a file and its folders. Anything but text or bytes is written as JSON. */
export function put(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content));
  return path;
}

/** A folder holding `files` (relative path to content), removed when the test ends. */
export function folder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "kedge-test-")));
  // A process that the test has just ended may still be writing its last.
  onTestFinished(() => vi.waitFor(() => rmSync(root, { recursive: true, force: true }), 20_000));
  for (const [path, content] of Object.entries(files)) put(join(root, path), content);
  return root;
}
