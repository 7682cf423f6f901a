import { existsSync } from "node:fs";
import type { SettingsManager } from "../config/settings-manager.js";
import type { Notice } from "../errors.js";
import type { ExtensionFactory } from "../extensions/api.js";
import { absolutePath, isFolder } from "../paths.js";
import { type ContextFile, findContextFiles } from "./context-files.js";
import { Discovery, readResource } from "./discovery.js";
import { distinctFiles, findExtensionFiles, findUsualExtensions } from "./extension-paths.js";
import { loadTemplates, type PromptTemplate, usualTemplatePlaces } from "./prompt-templates.js";
import { findSkills, type Skill } from "./skills.js";

/** A problem with one resource, in pi's form. */
export interface ResourceDiagnostic {
  type: "warning" | "error" | "collision";
  message: string;
  path?: string;
}

type Skills = { skills: Skill[]; diagnostics: ResourceDiagnostic[] };
type Prompts = { prompts: PromptTemplate[]; diagnostics: ResourceDiagnostic[] };
type AgentsFiles = { agentsFiles: ContextFile[] };

/** Supplies a session with everything that is text or an extension. */
export interface ResourceLoader {
  /** What could not be loaded, or was skipped for want of trust. */
  readonly notices: Notice[];
  reload(): Promise<void>;
  getContextFiles(): ContextFile[];
  getSkills(): Skills;
  getPrompts(): Prompts;
  /** Text in place of the built-in instructions. */
  getSystemPrompt(): string | undefined;
  getAppendSystemPrompt(): string[];
  getExtensionSources(): { paths: string[]; factories: ExtensionFactory[] };
}

/** Each `no…` option turns off the search of the usual places; what is named in `additional…` still loads. */
export interface DefaultResourceLoaderOptions {
  cwd?: string;
  agentDir?: string;
  /** Also decides whether the project is trusted. Default: the settings of `cwd` and `agentDir`. */
  settingsManager?: SettingsManager;
  additionalExtensionPaths?: string[];
  extensionFactories?: ExtensionFactory[];
  additionalSkillPaths?: string[];
  additionalPromptTemplatePaths?: string[];
  noExtensions?: boolean;
  noSkills?: boolean;
  noPromptTemplates?: boolean;
  noContextFiles?: boolean;
  /** Text, or the path of a file that holds it. Default: SYSTEM.md in the project's folder, else in the user's. */
  systemPrompt?: string;
  /** Texts or paths. Default: APPEND_SYSTEM.md, found in the same way. */
  appendSystemPrompt?: string | string[];
  skillsOverride?(found: Skills): Skills;
  promptsOverride?(found: Prompts): Prompts;
  agentsFilesOverride?(found: AgentsFiles): AgentsFiles;
  systemPromptOverride?(found: string | undefined): string | undefined;
  appendSystemPromptOverride?(found: string[]): string[];
}

interface Resources {
  notices: Notice[];
  contextFiles: ContextFile[];
  skills: Skills;
  prompts: Prompts;
  systemPrompt: string | undefined;
  appendSystemPrompt: string[];
  extensionPaths: string[];
}

/** Finds resources in the project's and the user's folders, on first use and again on each `reload()`. */
export class DefaultResourceLoader implements ResourceLoader {
  readonly #options: DefaultResourceLoaderOptions;
  #loaded: Resources | undefined;

  constructor(options: DefaultResourceLoaderOptions = {}) {
    this.#options = options;
  }

  get notices(): Notice[] {
    return this.#resources.notices;
  }

  async reload(): Promise<void> {
    this.#loaded = load(this.#options);
  }

  getContextFiles(): ContextFile[] {
    return this.#resources.contextFiles;
  }

  /** The context files, under pi's name. */
  getAgentsFiles(): AgentsFiles {
    return { agentsFiles: this.getContextFiles() };
  }

  getSkills(): Skills {
    return this.#resources.skills;
  }

  getPrompts(): Prompts {
    return this.#resources.prompts;
  }

  getSystemPrompt(): string | undefined {
    return this.#resources.systemPrompt;
  }

  getAppendSystemPrompt(): string[] {
    return this.#resources.appendSystemPrompt;
  }

  getExtensionSources(): { paths: string[]; factories: ExtensionFactory[] } {
    return { paths: this.#resources.extensionPaths, factories: this.#options.extensionFactories ?? [] };
  }

  get #resources(): Resources {
    this.#loaded ??= load(this.#options);
    return this.#loaded;
  }
}

function load(options: DefaultResourceLoaderOptions): Resources {
  const discovery = new Discovery(options.cwd, options.agentDir, options.settingsManager);
  const { notices, cwd } = discovery;
  const diagnosticsSince = (start: number): ResourceDiagnostic[] =>
    notices
      .slice(start)
      .map(({ severity, message }) => ({ type: severity === "info" ? "collision" : severity, message }));

  const skills = findSkills(discovery, options.additionalSkillPaths, options.noSkills ? { enabled: false } : {});
  const foundSkills = { skills, diagnostics: diagnosticsSince(0) };

  const named = discovery.named(options.additionalPromptTemplatePaths);
  const prompts = loadTemplates(
    discovery,
    options.noPromptTemplates ? named : [...named, ...usualTemplatePlaces(discovery)],
  );
  const foundPrompts = { prompts, diagnostics: diagnosticsSince(foundSkills.diagnostics.length) };

  const agentsFiles = options.noContextFiles ? [] : findContextFiles(discovery);
  const [system] = promptTexts(discovery, options.systemPrompt, "SYSTEM.md");
  const appended = promptTexts(discovery, options.appendSystemPrompt, "APPEND_SYSTEM.md");
  return {
    notices,
    contextFiles: options.agentsFilesOverride?.({ agentsFiles }).agentsFiles ?? agentsFiles,
    skills: options.skillsOverride?.(foundSkills) ?? foundSkills,
    prompts: options.promptsOverride?.(foundPrompts) ?? foundPrompts,
    systemPrompt: options.systemPromptOverride ? options.systemPromptOverride(system) : system,
    appendSystemPrompt: options.appendSystemPromptOverride?.(appended) ?? appended,
    extensionPaths: distinctFiles([
      ...(options.noExtensions ? [] : findUsualExtensions(discovery)),
      ...(options.additionalExtensionPaths ?? []).flatMap((path) => findExtensionFiles(absolutePath(path, cwd))),
    ]),
  };
}

function promptTexts(discovery: Discovery, given: string | string[] | undefined, fileName: string): string[] {
  if (given === undefined) {
    const found = discovery.standard(fileName).map((place) => discovery.read(place)?.trim());
    return found.flatMap((text) => text || []).slice(0, 1);
  }
  return [given].flat().map((text) => {
    const path = absolutePath(text, discovery.cwd);
    return (existsSync(path) && !isFolder(path) ? readResource(path)?.trim() : undefined) ?? text;
  });
}
