import {
  type BashOperations,
  bashTool,
  type CustomTool,
  codingTools,
  createAgentSession,
  createBashTool,
  createCodingTools,
  createEditTool,
  createFindTool,
  createGrepTool,
  createLsTool,
  createReadOnlyTools,
  createReadTool,
  createWriteTool,
  defineTool,
  discoverCustomTools,
  editTool,
  findTool,
  grepTool,
  lsTool,
  readOnlyTools,
  readTool,
  type Tool,
  type ToolDefinition,
  Type,
  tool,
  writeTool,
} from "kedge";
import type { AgentTool, AgentToolResult, AgentToolUpdateCallback } from "kedge/core";
import { expectTypeOf } from "vitest";

const cwd = "/srv/shop";
const remote: BashOperations = {
  async exec(command, folder, { onData, signal, timeout }) {
    onData(Buffer.from(`${folder} ${command} ${timeout}`));
    return { exitCode: signal?.aborted ? null : 0 };
  },
};
const sets: Tool[][] = [
  codingTools,
  readOnlyTools,
  createCodingTools(cwd),
  createReadOnlyTools(cwd),
  [readTool, bashTool, editTool, writeTool, grepTool, findTool, lsTool],
  [createReadTool(cwd), createEditTool(cwd), createWriteTool(cwd), createBashTool(cwd, { operations: remote })],
  [createGrepTool(cwd), createFindTool(cwd), createLsTool(cwd)],
];
for (const tools of sets) await createAgentSession({ cwd, tools });

// Annotated with no type arguments
const annotated: ToolDefinition = {
  name: "echo",
  description: "Says it back",
  parameters: Type.Object({ words: Type.String() }),
  execute: async (_id, params, _signal, _onUpdate, ctx) => ({
    content: [{ type: "text", text: `${params.words} in ${ctx.cwd}` }],
    details: {},
  }),
};
const labelled: CustomTool = { ...annotated, label: "Echo" };

// Typed by a schema
const parameters = Type.Object({ sku: Type.String(), site: Type.Optional(Type.Literal("north")) });
const stock: AgentTool<typeof parameters, { count: number }> = {
  name: "stock",
  label: "Stock",
  description: "Counts an article",
  parameters,
  async execute(_id, params, signal, onUpdate): Promise<AgentToolResult<{ count: number }>> {
    expectTypeOf(params).toEqualTypeOf<{ sku: string; site?: "north" }>();
    expectTypeOf(signal).toEqualTypeOf<AbortSignal | undefined>();
    expectTypeOf(onUpdate).toEqualTypeOf<AgentToolUpdateCallback<{ count: number }> | undefined>();
    return { content: [{ type: "image", data: "", mimeType: "image/png" }], details: { count: 3 } };
  },
};
const inferred = defineTool({
  name: "reserve",
  description: "Holds an article",
  parameters,
  effect: "write",
  describe: ({ sku }) => ({ title: `Reserve ${sku}` }),
  execute: async (_id, { sku }) => ({ content: [{ type: "text", text: sku }] }),
});
const closure = tool({
  name: "double",
  description: "Doubles a number",
  input: { number: Type.Integer() },
  effect: "read",
  handler({ number }, { signal }) {
    signal.throwIfAborted();
    expectTypeOf(number).toBeNumber();
    return String(2 * number);
  },
});

await createAgentSession({
  customTools: [annotated, { tool: labelled }, stock, inferred, closure, ...(await discoverCustomTools(cwd))],
  additionalCustomToolPaths: ["/more/tools"],
});
