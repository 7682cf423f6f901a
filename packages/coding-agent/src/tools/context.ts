import type { AgentTool, JsonSchema } from "@kedge/agent-core";
import type { TSchema } from "@sinclair/typebox";
import type { Workspace } from "../workspace/workspace.js";

/** What a session gives the built-in tools. Outside a session they get none, and work on the local machine. */
export interface ToolContext {
  readonly cwd: string;
  readonly workspace: Workspace;
  /** Whether a search may show this file. False under a deny or ask rule for reading it. */
  mayRead(path: string): boolean;
}

export type BuiltInTool<TParameters extends TSchema | JsonSchema, TDetails> = AgentTool<
  TParameters,
  TDetails,
  ToolContext
>;
