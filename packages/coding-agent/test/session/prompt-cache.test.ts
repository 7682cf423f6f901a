import { SessionManager } from "kedge";
import { expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { call, startSession } from "../../../../test/support/session.js";

/** What a provider's cache is keyed on, in the order that it reads it, without the cache markers. */
function cachedPart({ body }) {
  const unmarked = (key, value) => (key === "cache_control" ? undefined : value);
  const parts = [body.tools, body.system, ...(body.messages ?? body.input)];
  return parts.map((part) => JSON.stringify(part, unmarked)).join("\n");
}

test.each(["openai-completions", "anthropic-messages", "openai-responses"])(
  "over %s, each request begins with the one before it, also after reopening",
  async (api) => {
    const both = { calls: ["a", "b"].map((path) => ({ name: "read", args: { path } })) };
    const edit = {
      ...call("edit", { filePath: "a", oldString: "1", newString: "2" }),
      text: "Editing.",
      thinking: "Hm.",
    };
    const steps = [both, edit, { status: 503 }, call("nonesuch", {}), "First.", call("bash", { command: "echo hi" })];
    const [cwd, agentDir] = [folder({ a: "1", b: "é", "AGENTS.md": "Be brief." }), folder()];
    const common = { cwd, agentDir, settings: { retry: { baseDelayMs: 1 } } };
    const sessionManager = SessionManager.create(cwd, folder());
    const { session, model } = await startSession(steps, {
      ...common,
      sessionManager,
      modelOptions: { api, reasoning: true },
    });
    await session.prompt("one");
    await session.prompt("two");
    await session.dispose();
    const reopened = await startSession([], {
      ...common,
      model: model.model,
      sessionManager: SessionManager.open(session.sessionFile),
    });
    await reopened.session.prompt("three");

    const requests = model.requests.map(cachedPart);
    expect(requests).toHaveLength(8);
    for (const [index, request] of requests.slice(1).entries()) {
      expect(request.slice(0, requests[index].length)).toBe(requests[index]);
    }
  },
);
