import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { startScriptedModel } from "kedge/testing";

/**
 * What lets the examples run with no key and touch nothing of yours: a scripted model that plays `replies`, and a
 * temporary project holding `files`. Leave `options` out of `createAgentSession()` to use your own model and folder.
 * @param {Parameters<typeof startScriptedModel>[0]} replies
 * @param {Record<string, string>} files
 */
export async function playground(replies = [], files = {}) {
  console.log("(The model here is scripted: its replies are fixed, and everything else is real.)");
  const root = realpathSync(mkdtempSync(join(tmpdir(), "kedge-example-")));
  process.once("exit", () => rmSync(root, { recursive: true, force: true }));
  const cwd = join(root, "project");
  mkdirSync(cwd);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const scripted = await startScriptedModel(replies);
  return { scripted, options: { cwd, agentDir: join(root, "agent"), model: scripted.model } };
}
