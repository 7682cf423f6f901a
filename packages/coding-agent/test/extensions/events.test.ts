import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { call } from "../../../../test/support/session.js";
import { extended, noticesIn, text, userTexts } from "./support.js";

const write = (path) => call("write", { path, content: "hi" });

test("a run's events arrive in order, and each slow handler ends before the next step", async () => {
  const seen = [];
  const names =
    "session_start input before_agent_start agent_start turn_start context before_provider_request after_provider_response tool_execution_start tool_call tool_result tool_execution_end turn_end agent_end agent_settled session_shutdown";
  const { session } = await extended(
    (api) => {
      for (const name of names.split(" ")) {
        api.on(name, async (event) => {
          await new Promise(setImmediate);
          seen.push(`${event.type}${event.turnIndex ?? ""}`);
        });
      }
    },
    [write("a")],
  );
  await session.prompt("go");
  await session.dispose();
  const request = ["context", "before_provider_request", "after_provider_response"];
  expect(seen).toEqual([
    ...["session_start", "input", "before_agent_start", "agent_start", "turn_start0", ...request],
    ...["tool_execution_start", "tool_call", "tool_result", "tool_execution_end", "turn_end0"],
    ...["turn_start1", ...request, "turn_end1", "agent_end", "agent_settled", "session_shutdown"],
  ]);
});

describe("tool_call", () => {
  test.each([
    ["blocks", () => ({ block: true, reason: "Not there" }), /^Not there$/],
    ["throws", () => JSON.parse("{"), /tool_call hook failed/],
    ["makes the arguments invalid", (event) => void delete event.input.content, /Invalid arguments/],
  ])("the call does not run when a handler %s", async (_, handler, told) => {
    const { session, model, cwd } = await extended((api) => api.on("tool_call", handler), [write("a")]);
    await session.prompt("go");
    expect(model.toolResults()[0]).toMatch(told);
    expect(existsSync(join(cwd, "a"))).toBe(false);
  });

  test("changes pass from handler to handler, and the rules judge the last", async () => {
    const { session, model, cwd } = await extended(
      (api) => {
        api.on("tool_call", ({ input }) => ({ input: { ...input, path: `${input.path}.1` } }));
        api.on("tool_call", ({ input }) => void Object.assign(input, { path: `${input.path}.2` }));
      },
      [write("a"), write("b")],
      { settings: { permissions: { deny: ["write(b.1.2)"] } } },
    );
    const { changedFiles, refusedCalls } = await session.prompt("go");
    expect([changedFiles, refusedCalls.length]).toEqual([[join(cwd, "a.1.2")], 1]);
    expect(model.requests.at(-1).raw).toContain('\\"path\\":\\"a\\"');
  });
});

describe("tool_result", () => {
  const reading = [[call("read", { path: "key.pem" })], { files: { "key.pem": "the-secret" } }];

  test("rewrites what the model sees", async () => {
    const hide = ({ details }) => (details.filePath.endsWith(".pem") ? text("hidden") : undefined);
    const { session, model } = await extended((api) => api.on("tool_result", hide), ...reading);
    await session.prompt("go");
    expect(model.toolResults()).toEqual(["hidden"]);
  });

  test("a handler that throws withholds the result", async () => {
    const { session, model } = await extended((api) => api.on("tool_result", () => JSON.parse("{")), ...reading);
    await session.prompt("go");
    expect(model.toolResults()[0]).toMatch(/withheld/);
    expect(model.requests.at(-1).raw).not.toContain("the-secret");
  });
});

test("input is transformed or handled", async () => {
  const { session, model } = await extended((api) =>
    api.on("input", (event) =>
      event.text === "ping" ? { action: "handled" } : { action: "transform", text: `${event.text}!` },
    ),
  );
  await session.prompt("ping");
  await session.prompt("go");
  expect(model.requests.map(userTexts)).toEqual([["go!"]]);
});

test("before_agent_start changes the system prompt for one run, and adds a message", async () => {
  const { session, model } = await extended((api) =>
    api.on("before_agent_start", ({ prompt, systemPromptOptions }) => {
      if (prompt !== "first") return;
      systemPromptOptions.sections.tools = systemPromptOptions.selectedTools[0];
      return { systemPrompt: "Brief.", message: { customType: "note", content: "extra" } };
    }),
  );
  await session.prompt("first");
  await session.prompt("second");
  expect(model.requests.map(({ messages }) => messages[0].text)).toEqual(["Brief.\n\nread", session.systemPrompt]);
  expect(userTexts(model.requests[0])).toEqual(["first", "extra"]);
});

test("context and before_provider_request change the request, not the history", async () => {
  const { session, model } = await extended((api) => {
    api.on("context", ({ messages }) => void Object.assign(messages[0], { content: "changed" }));
    api.on("before_provider_request", ({ payload }) => ({ ...payload, seed: 7 }));
  });
  await session.prompt("go");
  expect([userTexts(model.requests[0]), model.requests[0].body.seed]).toEqual([["changed"], 7]);
  expect(session.messages[0].content).toEqual(text("go").content);
});

test.each([
  ["input", { action: "transform" }],
  ["before_agent_start", { systemPrompt: 5 }],
  ["before_agent_start", { message: { customType: "note" } }],
  ["context", { messages: [null] }],
])("an unusable answer to %s is reported and left out: %j", async (name, answer) => {
  const { session, model, events } = await extended((api) => api.on(name, () => answer));
  expect((await session.prompt("go")).status).toBe("completed");
  expect(userTexts(model.requests[0])).toEqual(["go"]);
  expect(noticesIn(events)).toEqual([expect.stringContaining(`failed on ${name}`)]);
});

test("a mistyped event is reported", async () => {
  const { notices } = await extended((api) => api.on("tool_cal", () => {}));
  expect(notices[0].message).toMatch(/never sends.*Did you mean tool_call\?/);
});

test("an extension can write the summary, with a model call that counts in the cost", async () => {
  const stored = [];
  const { session } = await extended(
    (api) => {
      api.on("session_before_compact", async ({ preparation }, ctx) => {
        const reply = await ctx.complete(ctx.model, { messages: [{ role: "user", content: "sum up", timestamp: 0 }] });
        return { compaction: { ...preparation, summary: reply.content[0].text } };
      });
      api.on("session_compact", ({ compactionEntry }) => stored.push(compactionEntry.summary));
    },
    ["one ".repeat(200), "two ".repeat(200), "its summary"],
    { settings: { compaction: { keepRecentTokens: 50 } } },
  );
  await session.prompt("first");
  await session.prompt("second");
  const before = session.getSessionStats().cost;
  await session.compact();
  expect(stored).toEqual([expect.stringContaining("its summary")]);
  expect(session.getSessionStats().cost).toBeGreaterThan(before);
});

test("moves can be refused, and are announced before they resolve", async () => {
  let cancel = true;
  const seen = [];
  const { session } = await extended((api) => {
    for (const move of ["switch", "fork", "tree"]) api.on(`session_before_${move}`, () => ({ cancel }));
    for (const name of ["session_start", "session_tree"]) {
      api.on(name, async (event) => seen.push(await new Promise((done) => setImmediate(done, event.reason ?? "tree"))));
    }
  });
  await session.prompt("go");
  const moves = async () => [
    (await session.navigateTree(session.sessionManager.getEntries()[0].id)).cancelled,
    (await session.fork()).cancelled,
    !(await session.newSession()),
  ];
  expect(await moves()).toEqual([true, true, true]);
  cancel = false;
  expect(await moves()).toEqual([false, false, false]);
  expect(seen).toEqual(["startup", "tree", "fork", "new"]);
});

test("user_bash can run the user's command elsewhere", async () => {
  const exec = async (command, _cwd, { onData }) => {
    onData(Buffer.from(`remote ${command}`));
    return { exitCode: 0 };
  };
  const { session } = await extended((api) => api.on("user_bash", () => ({ operations: { exec } })));
  expect((await session.executeBash("true")).output).toBe("remote true");
});

test("resources_discover adds skills and templates", async () => {
  const home = folder({
    "SKILL.md": "---\nname: tides\ndescription: Reads tide tables\n---\nLook.",
    "hail.md": "Ahoy $1",
  });
  const paths = { skillPaths: [join(home, "SKILL.md")], promptPaths: [join(home, "hail.md")] };
  const { session, model } = await extended((api) => api.on("resources_discover", () => paths));
  await session.reload();
  await session.prompt("/hail you");
  expect(model.requests[0].messages.map((message) => message.text)).toEqual([
    expect.stringContaining("Reads tide tables"),
    "Ahoy you",
  ]);
  expect(session.getCommands().filter(({ name }) => name === "hail")).toHaveLength(1);
});
