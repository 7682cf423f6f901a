import { rmSync } from "node:fs";
import { AuthStorage, ModelRegistry, SessionManager } from "kedge";
import { describe, expect, test, vi } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { call, startSession } from "../../../../test/support/session.js";

describe("while a run is being saved", () => {
  /** Calls `act` in the first run's last wait for the disk. */
  function whileSaving({ sessionManager }, act) {
    const sync = sessionManager.sync.bind(sessionManager);
    return new Promise((resolve) => {
      vi.spyOn(sessionManager, "sync").mockImplementationOnce(() => {
        resolve(act());
        return sync();
      });
    });
  }

  test.each([{}, { streamingBehavior: "followUp" }])("a prompt with %j starts the next run", async (options) => {
    const { session, events } = await startSession(["1", "2"]);
    const second = whileSaving(session, () => session.prompt("two", options));
    expect([(await session.prompt("one")).text, (await second).text]).toEqual(["1", "2"]);
    const order = events.map(({ type }) => type).filter((type) => /^agent_(start|settled)/.test(type));
    expect(order).toEqual(["agent_start", "agent_settled", "agent_start", "agent_settled"]);
  });

  test.each(["steer", "followUp"])("%s() still joins it", async (method) => {
    const { session } = await startSession(["1", "2"]);
    void whileSaving(session, () => session[method]("two"));
    expect(await session.prompt("one")).toMatchObject({ status: "completed", text: "2", turns: 2 });
  });
});

test("a model that neither says nor does anything has failed, but silence after a call is fine", async () => {
  const { session } = await startSession([{ text: "" }, call("bash", { command: "true" }), { text: "" }]);
  await expect(session.prompt("go")).rejects.toThrow(/reply was empty/);
  expect((await session.prompt("go")).status).toBe("completed");
});

test("failing calls in one reply count as one attempt", async () => {
  const { session } = await startSession([{ calls: Array(5).fill({ name: "missing", args: {} }) }]);
  expect((await session.prompt("go")).status).toBe("completed");
});

test("a message for the next prompt outlasts a prompt that can't be sent", async () => {
  const modelRegistry = ModelRegistry.inMemory(AuthStorage.inMemory());
  const { session, model } = await startSession([], { modelRegistry });
  await session.sendCustomMessage({ customType: "note", content: "heron" }, { deliverAs: "nextTurn" });
  vi.spyOn(modelRegistry, "getRequestAuth").mockRejectedValueOnce(new Error("no key"));
  await expect(session.prompt("go")).rejects.toThrow(/no key/);
  await session.prompt("go");
  expect(model.requests[0].raw).toContain("heron");
});

test("a session whose file was deleted is saved again by a fork", async () => {
  const cwd = folder();
  const { session, events } = await startSession([], { cwd, sessionManager: SessionManager.create(cwd, folder()) });
  await session.prompt("one");
  rmSync(session.sessionFile);
  await expect(session.prompt("two")).rejects.toThrow(/Fork the session/);
  await session.fork();
  expect(SessionManager.open(session.sessionFile).buildSessionContext().messages).toHaveLength(3);
  expect(events).toContainEqual(expect.objectContaining({ message: expect.stringMatching(/not fully saved/) }));
});

test("a change to a model that is on no list is reported", async () => {
  const authStorage = AuthStorage.inMemory({ openai: { type: "api_key", key: "unused" } });
  const { session, events } = await startSession([], { authStorage });
  await session.setModel("openai/gpt-99");
  expect(events).toContainEqual(expect.objectContaining({ message: expect.stringMatching(/not a listed model/) }));
});
