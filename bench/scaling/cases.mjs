import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { put, sourceText } from "../support/files.mjs";
import { timed } from "../support/timing.mjs";
import { longReply, longWrite, readTurns } from "../support/workloads.mjs";

const REPEATS = 3;

/** `measure(stage, size)` returns milliseconds by figure. It runs at the `usual` size and at ten times that. */
export const CASES = {
  turns: {
    usual: 100,
    unit: "turns",
    // Every request carries the whole history, so a small part of this cost must grow with its square.
    async measure(stage, count) {
      const times = await readTurns(stage, await stage.openWarm(), count, 200);
      return { "read turns in one prompt": times.reduce((sum, ms) => sum + ms) };
    },
  },

  reply: {
    usual: 200,
    unit: "KB",
    async measure(stage, size) {
      return {
        "a reply in 10-byte deltas": await inNewSessions(stage, (client) => longReply(stage, client, size * 1000)),
      };
    },
  },

  argument: {
    usual: 200,
    unit: "KB",
    async measure(stage, size) {
      return {
        "a write in 20-byte deltas": await inNewSessions(stage, (client) => longWrite(stage, client, size * 1000)),
      };
    },
  },

  file: {
    usual: 2,
    unit: "MB",
    async measure(stage, size) {
      const text = `${sourceText(size * 1e6)}the-end`;
      const path = "large.txt";
      const onFile = (tool, args, expected) =>
        inNewSessions(stage, (client) => {
          stage.file(path, text);
          return toolCall(stage, client, { tool, args: { path, ...args } }, expected);
        });
      const edits = [{ oldText: "the-end", newText: "the-edit" }];
      return {
        "read a file's last line": await onFile("read", { offset: text.split("\n").length }, /the-end/),
        "edit a file's last line": await onFile("edit", { edits }, /\+.*the-edit/),
      };
    },
  },

  workspace: {
    usual: 10_000,
    unit: "files",
    async measure(stage, count) {
      fillWorkspace(stage, count);
      const search = (tool, pattern) =>
        inNewSessions(stage, (client) => toolCall(stage, client, { tool, args: { pattern } }, /package-0\/needle\.ts/));
      const echo = { tool: "bash", args: { command: "echo the-output" } };
      return {
        "start in a workspace": await start(stage),
        grep: await search("grep", "the-needle"),
        find: await search("find", "**/needle.*"),
        // Past `checkpoints.maxFiles` this is the cost of finding that out. The next case stays below it.
        "a shell prompt with default checkpoints": await inNewSessions(stage, (client) =>
          toolCall(stage, client, echo, /the-output/),
        ),
      };
    },
  },

  checkpoints: {
    usual: 4_000,
    unit: "files",
    async measure(stage, count) {
      fillWorkspace(stage, count);
      return {
        "a shell run that takes the first checkpoint": await checkpointedRun(stage),
        "a shell run that takes a later one": await fastest(() => checkpointedRun(stage)),
      };
    },
  },

  sessions: {
    usual: 500,
    unit: "sessions",
    async measure(stage, count) {
      await storeSessions(stage, count);
      const client = stage.connect();
      await client.initialize();
      const list = (cursor) => client.request("session/list", { cwd: stage.cwd, cursor });
      const figures = {
        "list the first page of sessions": await fastest(() => timed(list)),
        "list every page of sessions": await fastest(() => timed(() => listAll(list, count))),
        "a print-mode run with --continue": await fastest(() => timed(() => stage.print("--continue"))),
      };
      assert.ok(stage.model.lastResult().includes("the-stored-result"), "--continue began a new session");
      return { ...figures, "start beside stored sessions": await start(stage) };
    },
  },
};

/** Noise only ever adds time, so the fastest of a few runs is nearest to the cost itself. */
async function fastest(measure) {
  const times = [];
  while (times.length < REPEATS) times.push(await measure());
  return Math.min(...times);
}

async function inNewSessions(stage, measure) {
  const client = await stage.openWarm();
  return fastest(async () => {
    await client.newSession();
    return measure(client);
  });
}

/** From spawn to the end of the first reply, over ACP. */
function start(stage) {
  return fastest(async () => {
    await stage.stop();
    return timed(() => stage.openWarm());
  });
}

async function toolCall({ model }, client, step, expected) {
  model.play([step]);
  const ms = await timed(() => client.prompt("go"));
  assert.match(model.lastResult(), expected);
  return ms;
}

function fillWorkspace(stage, count) {
  stage.file("package-0/needle.ts", "the-needle\n");
  for (let index = 1; index < count; index++) {
    const folder = `package-${Math.floor(index / 1000)}/part-${Math.floor(index / 50)}`;
    stage.file(`${folder}/file-${index}.ts`, `export const id = ${index};\n`);
  }
}

async function checkpointedRun(stage) {
  const name = `${randomUUID()}.txt`;
  stage.model.play([{ tool: "bash", args: { command: `echo made > ${name}` } }]);
  const startedAt = performance.now();
  const output = await stage.print("--mode", "json", "--checkpoints");
  const ms = performance.now() - startedAt;
  const events = output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const notice = events.find(({ type }) => type === "notice")?.message ?? "";
  assert.ok(events.at(-1).changedFiles.includes(join(stage.cwd, name)), `no checkpoint covered the command. ${notice}`);
  return ms;
}

/** Has the agent write one session, and copies it under new ids. */
async function storeSessions(stage, count) {
  const path = stage.file("read.txt", `the-stored-result\n${sourceText(10_000)}`);
  stage.model.play([{ tool: "read", args: { path } }]);
  await stage.print();
  const folder = join(stage.home, ".kedge/sessions");
  const name = readdirSync(folder, { recursive: true }).find((entry) => entry.endsWith(".jsonl"));
  const text = readFileSync(join(folder, name), "utf8");
  const { id } = JSON.parse(text.split("\n")[0]);
  for (let stored = 1; stored < count; stored++) {
    const newId = randomUUID();
    put(join(folder, name.replace(id, newId)), text.replaceAll(id, newId));
  }
}

async function listAll(list, count) {
  let page = await list();
  let listed = page.sessions.length;
  while (page.nextCursor) {
    page = await list(page.nextCursor);
    listed += page.sessions.length;
  }
  assert.equal(listed, count);
}
