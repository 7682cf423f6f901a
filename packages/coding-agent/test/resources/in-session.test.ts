import { join } from "node:path";
import { createAgentSession, SessionManager } from "kedge";
import { expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { scripted } from "../../../../test/support/scripted.js";
import { call, startSession } from "../../../../test/support/session.js";

const systemOf = ({ body }) => body.messages[0].content;

test("the model gets AGENTS.md, an expanded template, and a skill that it may read without asking", async () => {
  const agentDir = folder({ "skills/pdf/SKILL.md": "---\ndescription: Fills forms\n---\nRun fill.py." });
  const { session, model } = await startSession([call("read", { path: join(agentDir, "skills/pdf/SKILL.md") })], {
    agentDir,
    autoApprove: "none",
    files: { "AGENTS.md": "Use tabs.", ".kedge/prompts/fill.md": "Fill in $1." },
  });
  await session.prompt("/fill tax.pdf");

  const [first, second] = model.requests;
  expect(systemOf(first)).toMatch(/Use tabs\..*Fills forms/s);
  expect(first.messages.at(-1).text).toBe("Fill in tax.pdf.");
  expect(model.toolResults()[0]).toContain("Run fill.py.");
  expect(systemOf(second)).toBe(systemOf(first));
});

test("a session takes its model, key and headers from the agent folder's files", async () => {
  const server = await scripted(["hello"]);
  const local = {
    baseUrl: server.model.baseUrl,
    headers: { "X-Team": "!echo blue" },
    models: [{ id: "a" }, { id: "b" }],
  };
  const agentDir = folder({
    "models.json": { providers: { local } },
    "auth.json": { local: { type: "api_key", key: "stored" } },
    "settings.json": { defaultModel: "local/b" },
  });
  const cwd = folder();
  const { session } = await createAgentSession({ cwd, agentDir, sessionManager: SessionManager.inMemory(cwd) });
  await session.prompt("hi").finally(() => session.dispose());
  expect(server.requests).toMatchObject([
    { body: { model: "b" }, headers: { authorization: "Bearer stored", "x-team": "blue" } },
  ]);
});
