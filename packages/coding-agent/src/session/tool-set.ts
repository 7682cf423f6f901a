import { KedgeError } from "../errors.js";
import type { SessionTool } from "../extensions/api.js";
import { askUserTool } from "../tools/ask-user.js";
import { planTool } from "../tools/plan.js";
import { builtInTools } from "../tools/sets.js";
import type { SessionParts } from "./parts.js";
import type { AgentMode } from "./state.js";

/** What every provider accepts. */
const TOOL_NAME = /^[\w-]{1,64}$/;

const SEARCHING = ["read", "grep", "find", "ls"];
const DEFAULT_BUILT_INS: Record<AgentMode, string[]> = {
  ask: SEARCHING,
  plan: [...SEARCHING, "plan"],
  agent: ["read", "bash", "edit", "write", "job"],
};

type Parts = Pick<SessionParts, "agent" | "options" | "person" | "policy" | "systemPrompt">;

/** The tools a session knows, and which of them the model is offered. */
export class ToolSet {
  readonly #parts: Parts;
  readonly #base: SessionTool[];
  readonly #added = new Map<string, SessionTool>();
  /** From MCP servers. */
  #remote: SessionTool[] = [];
  /** Names switched on by hand. Until then, each mode has its defaults. */
  #selected: Set<string> | undefined;
  /** Offered whatever else is: the way to deliver a structured result. */
  #required: SessionTool | undefined;

  constructor(parts: Parts) {
    const { tools, customTools = [], allowedTools } = parts.options;
    this.#parts = parts;
    this.#base = tools?.map((tool) => (typeof tool === "string" ? builtInNamed(tool) : checked(tool))) ?? builtInTools;
    this.#selected = allowedTools && new Set(allowedTools);
    for (const entry of customTools) {
      const tool = checked("tool" in entry ? entry.tool : entry);
      this.#added.set(tool.name, tool);
    }
  }

  /** A later tool replaces an earlier one of its name. */
  get all(): SessionTool[] {
    const { options, person } = this.#parts;
    const asking = person.onElicitation && person.askUser !== false ? [askUserTool] : [];
    const byName = new Map(
      [...this.#base, ...asking, ...this.#remote, ...this.#added.values()].map((tool) => [tool.name, tool]),
    );
    return [...byName.values()].filter(({ name }) => options.allowedTools?.includes(name) ?? true);
  }

  get active(): SessionTool[] {
    const active = this.all.filter((tool) => this.fitsMode(tool) && this.#isOn(tool.name));
    return this.#required ? [...active, this.#required] : active;
  }

  /** What a subagent may use: the active tools, less those that speak for this session. */
  get inheritable(): SessionTool[] {
    return this.active.filter(
      (tool) => tool !== this.#required && tool !== askUserTool && tool !== planTool && tool.name !== "spawn",
    );
  }

  /** Also finds a built-in tool that is not offered now, to describe its calls in the history. */
  find(name: string): SessionTool | undefined {
    return [this.#required, ...this.all, ...builtInTools, askUserTool].find((tool) => tool?.name === name);
  }

  fitsMode({ effect, modes }: Pick<SessionTool, "effect" | "modes">): boolean {
    const { mode } = this.#parts.policy;
    return modes?.includes(mode) ?? (mode === "agent" || effect === "read");
  }

  add(tool: SessionTool): void {
    this.#added.set(tool.name, checked(tool));
    this.#selected?.add(tool.name);
    this.publish();
  }

  remove(names: Iterable<string>): void {
    for (const name of names) this.#added.delete(name);
    this.publish();
  }

  setRemote(tools: SessionTool[]): void {
    const known = new Set(this.#remote.map(({ name }) => name));
    for (const { name } of tools) if (!known.has(name)) this.#selected?.add(name);
    this.#remote = tools;
    this.publish();
  }

  select(names: string[]): void {
    this.#selected = new Set(names);
    this.publish();
  }

  require(tool: SessionTool | undefined): void {
    if (tool === this.#required) return;
    this.#required = tool;
    this.publish();
  }

  /** Hands the active tools, and the prompt that speaks of them, to the agent for its next request. */
  publish(): void {
    this.#parts.agent.setTools(this.active);
    this.#parts.systemPrompt.invalidate();
  }

  #isOn(name: string): boolean {
    if (this.#selected) return this.#selected.has(name);
    if (this.#parts.options.tools || !builtInTools.some((tool) => tool.name === name)) return true;
    return this.#added.has(name) || DEFAULT_BUILT_INS[this.#parts.policy.mode].includes(name);
  }
}

function builtInNamed(name: string): SessionTool {
  const tool = builtInTools.find((candidate) => candidate.name === name);
  if (tool) return tool;
  const names = builtInTools.map((candidate) => candidate.name).join(", ");
  throw new KedgeError("config", `There is no built-in tool named "${name}".`, `Choose from: ${names}.`);
}

function checked(tool: SessionTool): SessionTool {
  if (typeof tool?.name !== "string" || !TOOL_NAME.test(tool.name)) {
    const cure = "Use 1 to 64 letters, digits, underscores and hyphens.";
    throw new KedgeError("config", `${JSON.stringify(tool?.name)} can't be the name of a tool.`, cure);
  }
  if (typeof tool.execute !== "function" || typeof tool.parameters !== "object" || !tool.parameters) {
    const cure = "Give it `parameters` (a TypeBox or JSON Schema object) and an `execute` function.";
    throw new KedgeError("config", `The tool ${tool.name} is incomplete.`, cure);
  }
  return tool;
}
