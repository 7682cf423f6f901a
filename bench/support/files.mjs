import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const LINE = 'const value = compute("input", 12345); // a line\n';
const temporary = new Set();

/** Whole lines of source code, of about this size. */
export function sourceText(bytes) {
  return LINE.repeat(bytes / LINE.length);
}

export function put(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  return path;
}

/** A folder that lasts until `remove`, or until this process exits. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "kedge-bench-")));
  if (temporary.size === 0) process.once("exit", removeAll);
  temporary.add(folder);
  return folder;
}

export function remove(folder) {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

function removeAll() {
  for (const folder of temporary) remove(folder);
}
