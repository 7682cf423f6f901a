import type { AgentToolResult, AgentToolUpdateCallback, JsonSchema, ToolEffect } from "@kedge/agent-core";
import { type ParamsOf, textResult } from "@kedge/agent-core/tools/tool";
import { KindGuard, type TObject, type TProperties, type TSchema, Type } from "@sinclair/typebox";
import { KedgeError } from "../errors.js";
import type { Tool } from "../extensions/api.js";
import type { ExtensionContext } from "../extensions/context.js";

type Input = TSchema | TProperties | JsonSchema;

type SchemaOf<TInput extends Input> = TInput extends TSchema
  ? TInput
  : TInput extends TProperties
    ? TObject<TInput>
    : JsonSchema;

export interface ToolSpec<TInput extends Input> {
  name: string;
  description: string;
  /** A TypeBox or JSON Schema object, or just its properties as TypeBox schemas. */
  input: TInput;
  /** Default: "execute", which needs the most approval. */
  effect?: ToolEffect;
  handler(
    params: ParamsOf<SchemaOf<TInput>>,
    call: { toolCallId: string; signal: AbortSignal; onUpdate: AgentToolUpdateCallback; ctx: ExtensionContext },
  ): string | AgentToolResult | Promise<string | AgentToolResult>;
}

/** A tool from a closure, with its parameters typed from its schema. */
export function tool<TInput extends Input>({ input, handler, ...identity }: ToolSpec<TInput>): Tool<SchemaOf<TInput>> {
  return {
    ...identity,
    parameters: toSchema(identity.name, input) as SchemaOf<TInput>,
    async execute(toolCallId, params, signal, onUpdate, ctx) {
      const result = await handler(params, { toolCallId, signal, onUpdate, ctx });
      return typeof result === "string" ? textResult(result) : result;
    },
  };
}

/** Returns the tool as it is, with `execute`'s parameters inferred. */
export function defineTool<TParameters extends TSchema | JsonSchema, TDetails>(
  definition: Tool<TParameters, TDetails>,
): Tool<TParameters, TDetails> {
  return definition;
}

function toSchema(name: string, input: Input): Input {
  if (typeof input.type === "string" && !("~standard" in input)) return input;
  if (Object.values(input).every(KindGuard.IsKind)) return Type.Object(input as TProperties);
  const cure = "Use TypeBox schemas or JSON Schema; a Zod schema can be converted with z.toJSONSchema().";
  throw new KedgeError("config", `The input of the tool ${name} is not a schema that Kedge can read.`, cure);
}
