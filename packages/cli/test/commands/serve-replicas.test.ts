import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../../../../test/support/cli.js";
import { describePostgres } from "../../../../test/support/postgres.js";
import { call } from "../../../../test/support/session.js";
import { ask, dial, held } from "../../../acp-server/test/network/support.js";
import { serve } from "./serve-support.js";

describePostgres("two servers on one database", (postgres) => {
  async function replicas(steps) {
    const project = await cli(steps);
    const args = ["--store", await postgres.database(), "--auto-approve", "all"];
    const [one, two] = await Promise.all([serve(project, args), serve(project, args)]);
    return { ...project, one, two };
  }

  test("one is killed in the middle of a turn, and the other goes on with nothing lost", async () => {
    const { one, two, cwd, agentDir, model } = await replicas([
      "reply-one",
      call("bash", { command: "echo result-$((1+1))" }),
      call("bash", { command: "echo running-$((1+2)); sleep 600" }),
      "reply-two",
    ]);
    const session = await (await dial(one)).newSession({ cwd });
    await ask(session, "word-one");
    const running = new Promise((resolve) => {
      session.onUpdate((update) => JSON.stringify(update).includes("running-3") && resolve());
    });
    const lost = ask(session, "word-two");
    await running;
    const client = await dial(two, "http");
    await expect(client.loadSession(session.id, { cwd })).rejects.toMatchObject({ data: { kind: "session_in_use" } });
    one.child.kill("SIGKILL");
    await expect(lost).rejects.toThrow("was lost");
    await one.done;

    const replayed = [];
    const loaded = await client.loadSession(session.id, { cwd, onUpdate: (update) => replayed.push(update) });
    expect(await ask(loaded, "word-three")).toContain("reply-two");
    expect(JSON.stringify(replayed)).toMatch(/word-one.*reply-one.*word-two.*result-2.*sleep 600/);
    expect(model.requests.at(-1).raw).toMatch(/word-one.*reply-one.*word-two.*result-2.*interrupted.*word-three/i);
    expect(existsSync(join(agentDir, "sessions"))).toBe(false);
  });

  test("the database restarts under their turns, and they swap sessions afterwards", async () => {
    const { one, two, cwd, model } = await replicas();
    const clients = [await dial(one), await dial(two, "http")];
    const sessions = await Promise.all(clients.map((client) => client.newSession({ cwd })));
    const { step, release } = held("reply-during");
    model.play(step, step);
    const answers = [];
    for (const [index, session] of sessions.entries()) {
      answers.push(ask(session, `word-${index}`));
      await model.nextRequest();
    }
    await postgres.stop();
    release();
    await postgres.start();
    expect(await Promise.all(answers)).toEqual(["reply-during", "reply-during"]);

    for (const [index, session] of sessions.entries()) {
      await session.close();
      await ask(await clients[1 - index].loadSession(session.id, { cwd }), "after");
      expect(model.requests.at(-1).raw).toMatch(new RegExp(`word-${index}.*reply-during.*after`));
    }
  });
});
