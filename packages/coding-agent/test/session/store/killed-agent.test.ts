import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { SessionManager } from "kedge";
import { expect, test } from "vitest";
import { folder } from "../../../../../test/support/folders.js";
import { conversation } from "../../../../../test/support/messages.js";
import { runScript } from "../../../../../test/support/processes.js";
import { scripted } from "../../../../../test/support/scripted.js";

/** Goes on with the latest session, and prints a line for each event and each finished run. */
const AGENT = `
  import { writeSync } from "node:fs";
  import { createAgentSession, SessionManager } from "kedge";
  const [{ cwd, model, life, runs }] = args;
  const { session } = await createAgentSession({ cwd, model, sessionManager: SessionManager.continueRecent(cwd) });
  session.subscribe(({ type }) => type.endsWith("_update") || writeSync(1, "event\\n"));
  for (let run = 0; run < runs; run++) writeSync(1, (await session.prompt("task " + life + "." + run)).text + "\\n");
  await session.dispose();`;

test("an agent that is killed at random points loses nothing, repeats nothing, and goes on", async () => {
  const cwd = folder({ ran: "" });
  // The scripted model answers 400 to a history in which calls and results don't pair up.
  const model = await scripted();
  model.respond(({ messages }) => {
    const task = messages.findLast(({ role }) => role === "user").text;
    if (messages.at(-1).role !== "user") return `finished ${task}`;
    const ids = ["a", "b"].map((call) => `call_${task.replace(/\W/g, "_")}_${call}`);
    return { calls: ids.map((id) => ({ id, name: "bash", args: { command: `echo ${id} >> ran` } })) };
  });
  const start = (life, runs) => runScript(AGENT, { cwd, model: model.model, life, runs });
  const ran = () => readFileSync(join(cwd, "ran"), "utf8").split("\n").filter(Boolean);

  const points = fc.sample(fc.noBias(fc.tuple(fc.nat(45), fc.nat(3_000_000))), { seed: 4, numRuns: 16 });
  for (const [life, [events, spins]] of points.entries()) {
    const agent = start(life, 1000);
    const printed = [];
    while (printed.length <= events) printed.push(await agent.nextLine());
    for (let spin = 0; spin < spins; spin++);
    expect(await agent.kill()).toEqual([null, "SIGKILL"]);
    for await (const line of agent.lines) printed.push(line);

    const stored = conversation(SessionManager.continueRecent(cwd)).flatMap((gist) => gist.split("+"));
    const asked = model.requests.map(({ messages }) => messages.findLast(({ role }) => role === "user").text);
    const finished = printed.filter((line) => line !== "event");
    expect(stored).toEqual(expect.arrayContaining([...asked, ...ran(), ...finished]));
  }

  expect(await start("last", 1).closed).toEqual([0, null]);
  const log = SessionManager.continueRecent(cwd);
  const { messages } = log.buildSessionContext();
  const calls = messages.flatMap(({ content }) => content.flatMap((block) => block.id ?? []));
  expect(messages.flatMap(({ toolCallId }) => toolCallId ?? [])).toEqual(calls);
  expect(messages.some(({ details }) => details?.interrupted)).toBe(true);
  expect([conversation(log).at(-1), log.notices]).toEqual(["finished task last.0", []]);
  expect(new Set(ran()).size).toBe(ran().length);
}, 300_000);
