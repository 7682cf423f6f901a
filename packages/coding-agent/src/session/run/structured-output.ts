import type { AgentMessage } from "@kedge/agent-core";
import { textOf } from "@kedge/agent-core/messages";
import { textResult } from "@kedge/agent-core/tools/tool";
import type { SessionTool } from "../../extensions/api.js";
import type { OutputSchema } from "../options.js";
import type { RunFailure } from "../outcome.js";

const TOOL_NAME = "submit_result";
const MAX_REPAIRS = 3;

/** One run's structured result: the tool it is delivered through, and the count of attempts. */
export class StructuredOutput {
  readonly tool: SessionTool;
  delivered: { value: unknown } | undefined;
  #misses = 0;
  #lastProblem = "";

  constructor(schema: OutputSchema) {
    const isObject = schema.type === "object";
    this.tool = {
      name: TOOL_NAME,
      description: "Deliver your final result. Call this once, when the task is done: an answer in text is not read.",
      parameters: isObject ? schema : wrap(schema),
      effect: "read",
      describe: () => ({ title: "Submit the result" }),
      execute: async (_id, params) => {
        this.delivered = { value: isObject ? params : (params as { result: unknown }).result };
        return { ...textResult("Accepted."), terminate: true };
      },
    };
  }

  get isExhausted(): boolean {
    return !this.delivered && this.#misses > MAX_REPAIRS;
  }

  observe(message: AgentMessage): void {
    // A result from before the user's latest words is not the answer to them.
    if (message.role === "user") this.delivered = undefined;
    if (message.role !== "toolResult" || message.toolName !== TOOL_NAME || !message.isError) return;
    this.#miss(textOf(message.content).replace(/\s+/g, " "));
  }

  /** What to tell a model that stopped without delivering. Nothing, once it has had its chances. */
  reminder(): AgentMessage | undefined {
    if (this.delivered || this.isExhausted) return undefined;
    this.#miss(`It answered in text instead of calling ${TOOL_NAME}.`);
    if (this.isExhausted) return undefined;
    const content = `Deliver the result by calling ${TOOL_NAME}.`;
    return { role: "custom", customType: "kedge.reminder", content, display: false, timestamp: Date.now() };
  }

  get failure(): RunFailure {
    return {
      kind: "no_result",
      explanation: `The model gave no valid structured result in ${this.#misses} attempts. ${this.#lastProblem}`,
      cure: "Simplify the schema, describe its fields, or use a stronger model.",
    };
  }

  #miss(problem: string): void {
    this.#misses++;
    this.#lastProblem = problem;
  }
}

/** A tool's parameters must be an object, so any other schema moves one level down, and its references with it. */
function wrap(schema: OutputSchema): OutputSchema {
  const moved = (key: string, value: unknown): unknown =>
    key === "$ref" && typeof value === "string" && /^#(\/|$)/.test(value)
      ? `#/properties/result${value.slice(1)}`
      : value;
  const { $schema, ...result } = JSON.parse(JSON.stringify(schema, moved));
  if (JSON.stringify(result).includes('"#/properties/result')) delete result.$id;
  return { ...($schema && { $schema }), type: "object", properties: { result }, required: ["result"] };
}
