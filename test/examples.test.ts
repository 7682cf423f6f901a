import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { folder } from "./support/folders.js";

const examples = new URL("../examples/", import.meta.url);

const PRINTS = {
  approvals: "asked: Which licence?\n1 file changed; refused: git push",
  compaction: "summary: We went through the billing code.\nthe model now sees: compactionSummary, user, assistant",
  configuration: "Here after one retry.\nlarge, thinking high, Bearer key-of-this-tenant",
  "core-agent": "user, assistant, toolResult, assistant",
  "custom-tool": "tools: read, stock\nthe model was told: 3 in stock",
  extensions: "[hidden]\nThe user did not agree to a forced command.\n1 blocked",
  "first-session": "completed: I wrote hello.txt.\nchanged hello.txt",
  "many-sessions": "north: Bergen\nsouth: Cadiz",
  mcp: "the server said: Echo: ahoy",
  resources: "How to cut a release\nloaded on demand: Tag, then publish\nsent: Review cart.js for rounding.",
  rewind: "after the prompt: ruined\nafter the rewind: precious",
  sessions: "a fork: 4 messages\nWe serve on port 8080: 2 messages",
  steering: /^build\nSkipped.*\nHere are the release notes\.$/m,
  streaming: "> node --version\nNode is installed.\n2 turns",
  "structured-output": "risk 2: only a comment changed",
  subagents: "child: In tax.js, line 12.\nparent: Prices are rounded in tax.js.",
  testing: /pass 1\n. fail 0/,
};

test("every example is run here, and listed in the README", () => {
  const files = readdirSync(examples).filter((file) => file.endsWith(".mjs"));
  expect(files.sort()).toEqual(
    Object.keys(PRINTS)
      .map((name) => `${name}.mjs`)
      .sort(),
  );
  const readme = readFileSync(new URL("README.md", examples), "utf8");
  expect(files.filter((file) => !readme.includes(`(${file})`))).toEqual([]);
});

test.each(Object.entries(PRINTS))("%s runs with no key, and leaves nothing behind", async (name, printed) => {
  const home = folder();
  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home };
  const file = fileURLToPath(new URL(`${name}.mjs`, examples));
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [file], { cwd: home, env });
  expect(stdout).toMatch(printed);
  expect(stdout).toMatch(/model here is scripted/);
  expect([stderr, readdirSync(home)]).toEqual(["", []]);
});
