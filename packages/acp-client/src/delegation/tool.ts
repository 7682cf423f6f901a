import type { FileChange, JsonSchema } from "@kedge/agent-core";
import type { AcpAgentSettings } from "@kedge/coding-agent/config/settings";
import type { ExtensionFactory, Tool } from "@kedge/coding-agent/extensions/api";

const MAX_TITLE_LENGTH = 80;

export interface AcpSpawnParams {
  agent: string;
  task: string;
  cwd?: string;
  output_schema?: JsonSchema;
}

export interface AcpSpawnDetails {
  agent: string;
  /** While it runs: the progress that is new since the last update. */
  delta?: string;
  stopReason?: string;
  /** The answer, parsed and checked, if there was an `output_schema`. */
  value?: unknown;
  /** What the agent wrote through this client. */
  changes?: FileChange[];
}

/** An extension that offers `acp_spawn` if the settings name an agent under `acp.agents`. */
export const acpSpawn: ExtensionFactory = (api) => {
  const agents = api.settings.acp?.agents ?? [];
  if (agents.length > 0) api.registerTool(createAcpSpawnTool(agents));
};

/** A session's tool for handing one task to one of `agents`. The ACP code loads when it first runs. */
export function createAcpSpawnTool(agents: readonly AcpAgentSettings[]): Tool<JsonSchema, AcpSpawnDetails> {
  return {
    name: "acp_spawn",
    label: "Delegate",
    description:
      "Hand one task to another coding agent and wait for its answer. It sees nothing of this conversation, so say all that it needs.",
    parameters: {
      type: "object",
      properties: {
        agent: { type: "string", enum: agents.map(({ name }) => name) },
        task: { type: "string", minLength: 1 },
        cwd: { type: "string", description: "A folder to work in, if not its usual one" },
        output_schema: { type: "object", description: "A JSON Schema that the answer must fit" },
      },
      required: ["agent", "task"],
    },
    effect: "execute",
    describe: ({ agent = "an agent", task = "" }) => ({
      title: `Ask ${agent}: ${String(task).trim().split("\n", 1)[0]}`.slice(0, MAX_TITLE_LENGTH),
    }),
    async execute(toolCallId, args, signal, onUpdate, ctx) {
      const params = args as unknown as AcpSpawnParams;
      const agent = agents.find(({ name }) => name === params.agent);
      if (!agent) throw new Error(`There is no agent named "${params.agent}" under acp.agents in the settings.`);
      const { delegate } = await import("./delegate.js");
      return delegate({ agent, params, toolCallId, signal, onUpdate, ctx });
    },
  };
}
