import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { SessionManager } from "kedge";
import { expect, test } from "vitest";
import { folder } from "../../../../../test/support/folders.js";
import { conversation, user } from "../../../../../test/support/messages.js";
import { runScript } from "../../../../../test/support/processes.js";

const OPEN = `
  import { writeSync } from "node:fs";
  import { once } from "node:events";
  import { SessionManager } from "kedge";
  const tell = (line) => writeSync(1, line + "\\n");
  const text = (text) => ({ role: "user", content: text, timestamp: 1 });
  const log = SessionManager.open(args[0]);`;

function newFile() {
  const file = join(folder(), "session.jsonl");
  SessionManager.open(file).appendMessage(user("start"));
  return file;
}

test("killed at random points, a writer loses nothing that it flushed, and the next one goes on", async () => {
  const file = newFile();
  const flushed = [];
  for (const [count, spins] of fc.sample(fc.tuple(fc.nat(12), fc.nat(2_000_000)), { seed: 9, numRuns: 10 })) {
    const writer = runScript(
      `${OPEN}
      // A busy parent may be slow to kill, and the file must not grow all that time.
      process.stdin.resume();
      for (let turn = 0; turn < 8; turn++) {
        await log.acquire();
        const id = crypto.randomUUID();
        const call = { role: "assistant", content: [{ type: "toolCall", id, name: "bash", arguments: {} }] };
        const output = [{ type: "text", text: "é".repeat(turn % 2 ? 100_000 : 10) }];
        for (const message of [text("go"), call, { role: "toolResult", toolCallId: id, content: output }]) {
          const entry = log.appendMessage(message);
          await log.flush();
          tell(entry);
        }
        await log.close();
      }`,
      file,
    );
    for (let seen = 0; seen <= count; seen++) flushed.push(await writer.nextLine());
    for (let spin = 0; spin < spins; spin++);
    await writer.kill();
    for await (const line of writer.lines) flushed.push(line);

    const log = SessionManager.open(file);
    await log.acquire();
    await log.close();
    expect(log.getPath().map(({ id }) => id)).toEqual(expect.arrayContaining(flushed));
    expect(log.getPath()).toHaveLength(readFileSync(file, "utf8").trimEnd().split("\n").length - 1);
    const { messages } = log.buildSessionContext();
    for (const [index, { role, content }] of messages.entries()) {
      if (role === "assistant") expect(messages[index + 1].toolCallId).toBe(content[0].id);
    }
  }
}, 180_000);

test("a second writer is told who holds the session, and gets it as soon as that process dies", async () => {
  const file = newFile();
  const holder = runScript(`${OPEN} await log.acquire(); tell("held"); await once(process.stdin, "data");`, file);
  await holder.nextLine();
  const log = SessionManager.open(file);
  const message = expect.stringContaining(`in use by process ${holder.child.pid} on ${hostname()}`);
  await expect(log.acquire()).rejects.toMatchObject({ kind: "session_in_use", message });
  expect(() => log.appendMessage(user("refused"))).toThrow(/in use/);
  await holder.kill();
  await log.acquire();
  await log.close();
  expect([conversation(log), conversation(SessionManager.open(file))]).toEqual([["start"], ["start"]]);
});

test("of several processes that find a dead owner's lock, one gets it", async () => {
  const file = newFile();
  await runScript(`${OPEN} await log.acquire(); process.kill(process.pid, "SIGKILL");`, file).closed;
  const race = `${OPEN} tell("ready"); await once(process.stdin, "data");
    tell(await log.acquire().then(() => "won", (error) => error.kind)); await once(process.stdin, "end");`;
  const rivals = [1, 2, 3, 4].map(() => runScript(race, file));
  await Promise.all(rivals.map(({ nextLine }) => nextLine()));
  for (const { child } of rivals) child.stdin.write("go");
  const outcomes = await Promise.all(rivals.map(({ nextLine }) => nextLine()));
  expect(outcomes.sort()).toEqual(["session_in_use", "session_in_use", "session_in_use", "won"]);
});

test("an owner on another machine holds the session until it falls silent, and then can't write", async () => {
  const file = newFile();
  const far = SessionManager.open(file);
  await far.acquire();
  const claim = join(`${file}.kedge-lock`, readdirSync(`${file}.kedge-lock`)[0]);
  writeFileSync(claim, JSON.stringify({ pid: 7, host: "far", scope: "far" }));
  const near = SessionManager.open(file);
  await expect(near.acquire()).rejects.toThrow("process 7 on far");
  utimesSync(claim, 1, 1);
  await near.acquire();
  await near.close();
  far.appendMessage(user("late"));
  await expect(far.close()).rejects.toMatchObject({ kind: "session_in_use" });
  await expect(far.flush()).rejects.toMatchObject({ kind: "session_in_use" });
  expect(conversation(SessionManager.open(file))).toEqual(["start"]);
});

test("entries are in the file even if the process exits without awaiting anything", async () => {
  const file = newFile();
  const code = `${OPEN} log.appendMessage(text("bare")); await log.acquire(); log.appendMessage(text("held")); log.close(); process.exit();`;
  await runScript(code, file).closed;
  expect(conversation(SessionManager.open(file))).toEqual(["start", "bare", "held"]);
  expect(() => rmSync(`${file}.kedge-lock`)).toThrow(/ENOENT/);
});

// A limit on file size fails a write part-way, as a full disk does, and needs no privileges.
test.runIf(process.platform === "linux")(
  "a full disk is an error, and a later flush writes each entry once",
  async () => {
    const file = newFile();
    const writer = runScript(
      `${OPEN} await log.acquire(); tell("ready");
    for await (const line of process.stdin) {
      log.appendMessage(text(String(line).repeat(5000)));
      tell(await log.sync().then(() => "saved", (error) => error.kind + " " + error.cure));
    }`,
      file,
    );
    const send = (line, limit) => {
      execFileSync("prlimit", [`--pid=${writer.child.pid}`, `--fsize=${limit}:`]);
      writer.child.stdin.write(line);
      return writer.nextLine();
    };
    await writer.nextLine();
    expect(await send("a", 2000)).toMatch(/^storage The disk is full/);
    expect(await send("b", 7000)).toMatch(/^storage/);
    expect(await send("c", "unlimited")).toBe("saved");
    const log = SessionManager.open(file);
    expect([conversation(log).map((text) => text[0]), log.notices]).toEqual([["s", "a", "b", "c"], []]);
    expect(readFileSync(file, "utf8").trimEnd().split("\n")).toHaveLength(5);
  },
);
