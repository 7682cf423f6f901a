import { buildSystemPrompt } from "../resources/system-prompt.js";
import type { SessionParts } from "./parts.js";
import type { AgentMode } from "./state.js";

const MODE_NOTES: Record<AgentMode, string | undefined> = {
  ask: "The user chose ask mode: you can read and search, but not change anything. Answer from what you find.",
  plan: "The user chose plan mode: you can read and search, but not change anything. Study the task, then lay out the steps with the plan tool.",
  agent: undefined,
};

type Parts = Pick<SessionParts, "agent" | "cwd" | "options" | "policy" | "resources" | "workspace">;

/** Keeps the agent's system prompt current. It is rebuilt only when an input changes, so providers' caches hold. */
export class SystemPrompt {
  readonly #parts: Parts;
  #stale = true;
  /** The standing prompt, while an extension's replaces it for one run. */
  #replaced: string | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  invalidate(): void {
    this.#stale = true;
  }

  /** Brings the agent's prompt up to date, and returns it. */
  current(): string {
    const { agent } = this.#parts;
    if (this.#stale && this.#replaced === undefined) {
      agent.setSystemPrompt(this.#build());
      this.#stale = false;
    }
    return agent.state.systemPrompt;
  }

  replaceForRun(prompt: string): void {
    this.#replaced = this.current();
    this.#parts.agent.setSystemPrompt(prompt);
  }

  endRun(): void {
    if (this.#replaced !== undefined) this.#parts.agent.setSystemPrompt(this.#replaced);
    this.#replaced = undefined;
  }

  #build(): string {
    const { agent, cwd, options, policy, resources, workspace } = this.#parts;
    if (typeof options.systemPrompt === "string") return paragraphs(options.systemPrompt, options.appendSystemPrompt);
    const others = workspace.roots.slice(1);
    const prompt = buildSystemPrompt({
      cwd,
      tools: [...agent.state.tools],
      contextFiles: resources.contextFiles,
      skills: resources.skills,
      customPrompt: resources.loader.getSystemPrompt(),
      appendPrompt: paragraphs(
        others.length > 0 ? `The workspace also includes: ${others.join(", ")}` : undefined,
        MODE_NOTES[policy.mode],
        ...resources.loader.getAppendSystemPrompt(),
        options.appendSystemPrompt,
      ),
    });
    return options.systemPrompt?.(prompt) ?? prompt;
  }
}

function paragraphs(...texts: (string | undefined)[]): string {
  return texts.filter(Boolean).join("\n\n");
}
