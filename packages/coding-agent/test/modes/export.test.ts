import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { SessionManager } from "kedge";
import { expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { call, startSession } from "../../../../test/support/session.js";

const hasSandbox = process.platform === "darwin" || spawnSync("bwrap", ["--ro-bind", "/", "/", "true"]).status === 0;
const pageOf = async (session) => readFileSync(await session.exportToHtml(), "utf8");
const reply = (content, more) => ({ role: "assistant", content, stopReason: "stop", timestamp: 0, ...more });
const text = (words) => ({ type: "text", text: words });

test("the page shows the conversation, calls, results and diffs", async () => {
  const edit = call("edit", { path: "a.txt", edits: [{ oldText: "old", newText: "new" }] });
  const steps = [{ thinking: "hmm", ...edit }, call("bash", { command: "echo oops; exit 3" }), "**Done** with `a<b`"];
  const { session } = await startSession(steps, { files: { "a.txt": "old\n" } });
  await session.prompt("Change it");
  const page = await pageOf(session);
  for (const part of [
    "<p>Change it</p>",
    "<p>hmm</p>",
    '<span class="removed">-old',
    '<span class="added">+new',
    "<i>failed</i>",
    "<strong>Done</strong> with <code>a&lt;b</code>",
  ]) {
    expect(page).toContain(part);
  }
});

test("text in any field stays text", async () => {
  const pieces = [
    "<x-a ",
    "</pre>",
    "</title>",
    '"',
    "'",
    ">",
    "`",
    "\n",
    "```",
    "[a](//b)",
    "<code>",
    "|",
    "- ",
    "\x1b",
  ];
  const hostile = fc.string({ unit: fc.constantFrom(...pieces) }).map((start) => `${start}"><x-a onload="x">`);
  const property = fc.asyncProperty(hostile, async (bad) => {
    const log = SessionManager.inMemory(`/${bad}`);
    const { session } = await startSession([], { sessionManager: log });
    const images = [bad, "image/png"].map((mimeType) => ({ type: "image", mimeType, data: bad }));
    const calls = [bad, "bash"].map((name) => ({
      type: "toolCall",
      id: name,
      name,
      arguments: { [bad]: [bad], command: bad },
    }));
    log.appendSessionInfo(bad);
    log.appendModelChange(bad, bad);
    log.appendThinkingLevelChange(bad);
    const first = log.appendMessage({ role: "user", content: [text(bad), ...images] });
    const ending = { stopReason: "error", errorMessage: bad };
    log.appendMessage(reply([text(bad), { type: "thinking", thinking: bad }, ...calls], ending));
    for (const details of [{ diff: bad }, { changes: [{ path: bad, oldText: "", newText: bad }] }]) {
      log.appendMessage({ role: "toolResult", toolCallId: bad, toolName: bad, content: [text(bad)], details });
    }
    log.appendMessage({ role: "bashExecution", command: bad, output: bad, exitCode: bad });
    log.appendCustomMessageEntry(bad, bad, true);
    log.appendCompaction(bad, first, 1);
    log.branchWithSummary(log.getLeafId(), bad);

    const page = await pageOf(session);
    expect(page).toContain("&lt;x-a onload=&quot;x&quot;&gt;");
    expect(page).not.toMatch(/<x-a|onload="|<script|<a |<img|Entry \w+ can/);
    expect(page).not.toContain("\x1b");
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test("odd entries and text that is hard to format cost nothing else", async () => {
  const { session } = await startSession();
  const log = session.sessionManager;
  log.appendMessage({ role: "bashExecution", command: "odd", output: 5 });
  log.appendMessage(reply([text(`${"> ".repeat(20_000)}deep`)]));
  log.appendCustomMessageEntry("hint", "for the model only", false);
  log.appendMessage({ role: "user", content: [{ type: "image", mimeType: "image/png", data: "AAAA" }, text("last")] });
  const page = await pageOf(session);
  expect(page).toMatch(/can&#39;t be shown.*deep.*src="data:image\/png;base64,AAAA".*last/s);
  expect(page).not.toContain("for the model only");
});

test("an earlier export is replaced, and nothing else", async () => {
  const cwd = folder({ "index.html": "<!doctype html>mine", empty: "", "sub/file": "" });
  symlinkSync("index.html", join(cwd, "link.html"));
  const { session } = await startSession([], { cwd });
  for (const path of ["index.html", "link.html", "empty", "sub"]) {
    await expect(session.exportToHtml(path)).rejects.toThrow(/not an earlier export/);
  }
  expect(readFileSync(join(cwd, "index.html"), "utf8")).toBe("<!doctype html>mine");
  await expect(session.exportToHtml("index.html/page.html")).rejects.toThrow(/could not be written/);

  const path = await session.exportToHtml("new/page.html");
  expect(statSync(path).mode & 0o777).toBe(0o600);
  await session.prompt("later words");
  await session.exportToHtml(path);
  expect(readFileSync(path, "utf8")).toContain("later words");
  expect(existsSync(await session.exportToHtml())).toBe(true);
});

test.runIf(hasSandbox)("a sandboxed session exports only into its workspace", async () => {
  const { session, cwd } = await startSession([], { sandbox: true });
  const outside = folder();
  symlinkSync(outside, join(cwd, "way-out"));
  for (const path of [join(outside, "page.html"), "way-out/page.html"]) {
    await expect(session.prompt(`/export ${path}`)).rejects.toThrow(/sandbox/);
  }
  expect(existsSync(join(outside, "page.html"))).toBe(false);
  expect(existsSync(await session.exportToHtml())).toBe(true);
});
