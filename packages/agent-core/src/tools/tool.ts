import type { Static, TSchema } from "@sinclair/typebox";
import type { Content } from "../messages.js";

/** A plain JSON Schema. TypeBox schemas are JSON Schemas too, and give types besides. */
export type JsonSchema = { readonly [keyword: string]: unknown };

export type ToolArguments = Record<string, unknown>;

export type ParamsOf<TParameters> = TParameters extends TSchema ? Static<TParameters> : ToolArguments;

export type ToolEffect = "read" | "write" | "execute";

export type ToolKind = "read" | "edit" | "delete" | "move" | "search" | "execute" | "think" | "fetch" | "other";

/** What one call would do. Permissions and front ends go by this, never by a tool's name. */
export interface ToolCallDescription {
  title: string;
  kind: ToolKind;
  effect: ToolEffect;
  /** Absolute paths that the call reads or writes. */
  paths: string[];
  /** The 1-based line of interest in the first path. */
  line?: number;
  /** The shell command that the call runs. */
  command?: string;
  /** Where the tool comes from, such as the name of an MCP server. */
  origin?: string;
}

/** A change to a text file. The texts are the whole file, or for a large one the part around the change. */
export interface FileChange {
  path: string;
  /** Null for a new file. */
  oldText: string | null;
  newText: string;
  /** The 1-based line of the first difference. */
  line?: number;
}

export interface AgentToolResult<TDetails = unknown> {
  /** What the model sees. */
  content: Content[];
  /** For people and programs; stored as JSON, never sent to the model. A tool that changes files lists `changes`. */
  details?: TDetails;
  /** Marks a failure that still has content or details. Throwing does the same for a plain message. */
  isError?: boolean;
  /** Ends the run once every call of this reply has its result. */
  terminate?: boolean;
}

export type AgentToolUpdateCallback<TDetails = unknown> = (partialResult: AgentToolResult<TDetails>) => void;

export interface AgentTool<
  TParameters extends TSchema | JsonSchema = JsonSchema,
  TDetails = unknown,
  TContext = unknown,
> {
  name: string;
  label?: string;
  description: string;
  parameters: TParameters;
  /** The most that any call does. A tool that doesn't say counts as executing. */
  effect?: ToolEffect;
  /** Rewrites the model's arguments before they are validated, to accept other spellings. */
  prepareArguments?(args: ToolArguments): ToolArguments;
  /** Also called while the arguments still stream, so any of them may be missing. */
  describe?(params: Partial<ParamsOf<TParameters>>, ctx?: TContext): Partial<ToolCallDescription>;
  /** The changes that the call would make, for the person who is asked to approve it. */
  preview?(params: ParamsOf<TParameters>, signal?: AbortSignal, ctx?: TContext): Promise<FileChange[]>;
  execute(
    toolCallId: string,
    params: ParamsOf<TParameters>,
    signal?: AbortSignal,
    onUpdate?: AgentToolUpdateCallback<TDetails>,
    ctx?: TContext,
  ): Promise<AgentToolResult<TDetails>>;
}

/** A tool with any parameters, as lists hold it. */
export interface AnyTool<TContext = unknown>
  extends Pick<AgentTool, "name" | "label" | "description" | "effect" | "prepareArguments"> {
  parameters: TSchema | JsonSchema;
  describe?(params: unknown, ctx?: TContext): Partial<ToolCallDescription>;
  preview?(params: unknown, signal?: AbortSignal, ctx?: TContext): Promise<FileChange[]>;
  execute(
    toolCallId: string,
    params: unknown,
    signal?: AbortSignal,
    onUpdate?: AnyUpdates["onUpdate"],
    ctx?: TContext,
  ): Promise<AgentToolResult>;
}

/** A method, so that a tool's callback with details of any type fits it. */
interface AnyUpdates {
  onUpdate(partialResult: AgentToolResult): void;
}

export function textResult<TDetails = undefined>(text: string, details?: TDetails): AgentToolResult<TDetails> {
  return { content: [{ type: "text", text }], details };
}

/** The file changes that a result's details list. */
export function changesOf(details: unknown): FileChange[] {
  const changes = (details as { changes?: unknown } | null | undefined)?.changes;
  if (!Array.isArray(changes)) return [];
  return changes.filter((change) => typeof change?.path === "string" && typeof change.newText === "string");
}
