import type { ContextFile, PromptTemplate, ResourceLoader, Skill } from "../resources/index.js";
import type { CreateAgentSessionOptions } from "./options.js";

/** The loader's findings, except where an option replaces them. */
export class SessionResources {
  readonly loader: ResourceLoader;
  /** What extensions named in `resources_discover`. */
  contributed: { skills: Skill[]; templates: PromptTemplate[] } = { skills: [], templates: [] };
  readonly #options: CreateAgentSessionOptions;

  constructor(loader: ResourceLoader, options: CreateAgentSessionOptions) {
    this.loader = loader;
    this.#options = options;
  }

  get skills(): Skill[] {
    return [...(this.#options.skills ?? this.loader.getSkills().skills), ...this.contributed.skills];
  }

  get templates(): PromptTemplate[] {
    return [...(this.#options.slashCommands ?? this.loader.getPrompts().prompts), ...this.contributed.templates];
  }

  get contextFiles(): ContextFile[] {
    return this.#options.contextFiles ?? this.loader.getContextFiles();
  }
}
