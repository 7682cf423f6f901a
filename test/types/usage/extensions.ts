import { createAgentSession, discoverHooks, type ExtensionFactory, type HookFactory, Type } from "kedge";
import type { HookAPI, HookCommandContext, HookEventContext, ToolCallEvent, ToolResultEvent } from "kedge/hooks";
import { expectTypeOf } from "vitest";

const extension: ExtensionFactory = (api) => {
  api.on("tool_call", async (event, ctx) => {
    if (event.toolName !== "bash" || !event.input.command?.includes("push")) return undefined;
    return { block: !(await ctx.ui.confirm("Push?", event.input.command)), reason: "Not now" };
  });
  api.on("tool_result", async ({ details }) => {
    if (details?.filePath?.endsWith(".pem")) return { content: [{ type: "text", text: "Hidden" }] };
  });
  api.on("input", ({ text }) => ({ action: "transform", text: text.trim() }));
  api.on("context", ({ messages }) => ({ messages: messages.slice(-20) }));
  api.on("before_agent_start", ({ systemPrompt }) => ({ systemPrompt: `${systemPrompt}\nBe brief.` }));
  api.on("session_before_compact", ({ preparation: { firstKeptEntryId, tokensBefore } }) => ({
    compaction: { summary: "All is well.", firstKeptEntryId, tokensBefore },
  }));
  // @ts-expect-error There is no such event.
  api.on("tool_cal", () => {});
  // @ts-expect-error That is no answer to a call.
  api.on("tool_call", () => ({ block: "yes" }));
  // @ts-expect-error A handler would wait for the run that waits for it.
  api.on("agent_end", (_event, ctx) => ctx.waitForIdle());

  api.registerTool({
    name: "greet",
    label: "Greet",
    description: "Greets someone",
    parameters: Type.Object({ name: Type.String() }),
    renderCall: () => undefined,
    renderResult: () => undefined,
    async execute(_id, params, signal, onUpdate) {
      expectTypeOf(params).toEqualTypeOf<{ name: string }>();
      signal?.addEventListener("abort", () => {});
      onUpdate?.({ content: [], details: { done: false } });
      return { content: [{ type: "text", text: params.name }], details: { done: true } };
    },
  });
  api.registerCommand("fresh", {
    async handler(args, ctx) {
      await ctx.waitForIdle();
      await ctx.newSession();
      api.sendUserMessage(args);
    },
  });
  api.setActiveTools([...api.getActiveTools(), ...api.getAllTools().map(({ name }) => name)]);
};

const hook: HookFactory = (api: HookAPI) => {
  api.on("tool_call", async (_event: ToolCallEvent, _ctx: HookEventContext) => undefined);
  api.on("tool_result", async (_event: ToolResultEvent) => undefined);
  api.registerCommand("size", {
    description: "Counts the entries",
    handler: async (ctx: HookCommandContext) =>
      ctx.ui.notify(`${ctx.args} ${ctx.sessionManager.getEntries().length}`, "info"),
  });
  api.registerMessageRenderer("note", () => undefined);
  api.sendMessage({ customType: "note", content: "Ready", display: false }, false);
  api.appendEntry("note", { ready: true });
  expectTypeOf(api.exec("git", ["status"], { timeout: 1000 })).resolves.toExtend<{ stdout: string; code: number }>();
};

await createAgentSession({
  extensions: [extension, "./audit.ts"],
  hooks: [...(await discoverHooks("/srv/shop", "~/.kedge")), { factory: hook }],
  additionalHookPaths: ["/more/hooks"],
});
