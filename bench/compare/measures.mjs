import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { GREETING } from "../support/model.mjs";
import { megabytesOf } from "../support/processes.mjs";
import { median, timed, until } from "../support/timing.mjs";
import { longReply, longWrite, readTurns, toolTurns } from "../support/workloads.mjs";

/** Each measure takes a fresh stage and returns values by figure id. */
export const MEASURES = {
  async start(stage) {
    // The first start fills the agent's caches and the system's; the second is the one that people meet every day.
    await stage.openWarm();
    await stage.stop();
    await sleep(200);
    stage.model.play([]);

    const spawnedAt = performance.now();
    const client = stage.connect();
    await client.initialize();
    const initialize = performance.now() - spawnedAt;
    await client.newSession();
    const session = performance.now() - spawnedAt;
    await client.prompt("hi");
    const first = client.chunks.find(({ text }) => text.includes(GREETING));
    assert.ok(first, "the agent did not reply");
    const requestSize = stage.model.exchanges[0].size / 1000;
    return { initialize, session, firstToken: first.at - spawnedAt, requestSize, memory: await settledMemory(stage) };
  },

  async sessions(stage) {
    const client = await stage.openWarm();
    const ms = await timed(async () => {
      for (let count = 1; count < 10; count++) {
        await client.newSession();
        await client.prompt("hi");
      }
    });
    assert.ok(client.said.split(GREETING).length > 10, "a session did not reply");
    return { nextSession: ms / 9, memoryOfTen: await settledMemory(stage) };
  },

  async print(stage) {
    await stage.print();
    return { printRun: await timed(() => stage.print()) };
  },

  async read(stage) {
    return { readTurn: median(await readTurns(stage, await stage.open(), 100, 2000)) };
  },

  async shell(stage) {
    const echo = (mark) => ({ tool: "bash", args: { command: `echo ${mark}` } });
    return { shellTurn: median(await toolTurns(stage, await stage.open(), 30, echo)) };
  },

  async stream(stage) {
    return { deltas: await longReply(stage, await stage.openWarm(), 200_000) };
  },

  async write(stage) {
    return { write: await longWrite(stage, await stage.openWarm(), 200_000) };
  },

  async cancel(stage) {
    const client = await stage.open();
    stage.model.play([{ tool: "bash", args: { command: "tail -f /dev/null" } }]);
    const turn = client.prompt("go");
    const running = () => stage.processes().some(({ program }) => program === "tail");
    await Promise.race([turn, until(20_000, running, "starting the command")]);
    const cancel = await timed(() => {
      client.cancel();
      return turn;
    });
    assert.equal((await turn).stopReason, "cancelled");
    return { cancel };
  },
};

async function settledMemory(stage) {
  await sleep(500);
  const megabytes = megabytesOf(stage.processes());
  assert.ok(megabytes > 0, "/proc does not show the agent's memory");
  return megabytes;
}
