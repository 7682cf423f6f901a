import type { QueueMode, ThinkingLevel } from "@kedge/agent-core";
import type { Notice } from "../errors.js";
import { absolutePath } from "../paths.js";
import { getAgentDir } from "./agent-dir.js";
import { editJsonFile } from "./json-edit.js";
import type { Settings } from "./settings.js";
import { checkSettings, readSettingsFile, separateProjectDir, settingsPath } from "./settings-file.js";
import { editsOf, mergeSettings, withValue } from "./settings-merge.js";
import { splitUntrusted } from "./settings-untrusted.js";
import { isProjectTrusted, untrustedNotice } from "./trust.js";

export interface SettingsOptions {
  /** Decides for this manager alone whether the project is trusted. Default: what trust.json says. */
  trusted?: boolean;
}

/** The user's settings, then the project's, then overrides from code. Setters change only the user's. */
export class SettingsManager {
  /** Unknown keys, and what was skipped for want of trust. */
  notices: Notice[] = [];
  /** Whether the project's own programs and settings apply. */
  trusted: boolean;
  readonly #folders: { cwd: string; agentDir: string } | undefined;
  readonly #options: SettingsOptions;
  #user: Settings = {};
  #project: Settings = {};
  #overrides: Settings = {};
  #merged: Settings | undefined;

  private constructor(folders: { cwd: string; agentDir: string } | undefined, options: SettingsOptions) {
    this.#folders = folders;
    this.#options = options;
    this.trusted = options.trusted ?? false;
  }

  /** Reads both settings files. A mistake in either throws a "config" error with its file, line and key. */
  static create(cwd = process.cwd(), agentDir = getAgentDir(), options: SettingsOptions = {}): SettingsManager {
    const manager = new SettingsManager({ cwd: absolutePath(cwd), agentDir: absolutePath(agentDir) }, options);
    manager.reload();
    return manager;
  }

  /** Settings that no file is read or written for. */
  static inMemory(settings: Settings = {}, options: SettingsOptions = {}): SettingsManager {
    const manager = new SettingsManager(undefined, options);
    manager.#user = manager.#check(settings);
    return manager;
  }

  /** All layers merged, without defaults. It is the same object until something changes. */
  get(): Settings {
    this.#merged ??= [this.#user, this.#project, this.#overrides].reduce(mergeSettings);
    return this.#merged;
  }

  getGlobalSettings(): Settings {
    return this.#user;
  }

  /** The project's settings that apply. */
  getProjectSettings(): Settings {
    return this.#project;
  }

  /** Lays values over the files' without saving them. They outlast `reload()`. */
  applyOverrides(overrides: Settings): void {
    this.#overrides = mergeSettings(this.#overrides, this.#check(overrides));
    this.#merged = undefined;
  }

  /** Saves values in the user's file, keeping its comments and its other keys. `undefined` removes a key. */
  set(patch: Settings): void {
    this.#check(patch);
    const edits = editsOf(patch);
    if (this.#folders) {
      const file = settingsPath(this.#folders.agentDir);
      editJsonFile(file, edits, (document) => checkSettings(document, []));
      this.#user = readSettingsFile(file, []);
    } else {
      for (const [path, value] of edits) this.#user = withValue(this.#user, path, value);
    }
    for (const [path] of edits) this.#overrides = withValue(this.#overrides, path, undefined);
    this.#merged = undefined;
  }

  /** Reads the files and the project's trust again. If that throws, the settings stay as they were. */
  reload(): void {
    if (!this.#folders) return;
    const { cwd, agentDir } = this.#folders;
    const notices: Notice[] = [];
    const trusted = this.#options.trusted ?? isProjectTrusted(cwd, agentDir);
    const user = readSettingsFile(settingsPath(agentDir), notices);
    const dir = separateProjectDir(cwd, agentDir);
    let project = dir ? readSettingsFile(settingsPath(dir), notices) : {};
    if (dir && !trusted) {
      const { applied, withheld } = splitUntrusted(project, user);
      if (withheld.length > 0) notices.push(untrustedNotice(cwd, `${withheld.join(", ")} in ${settingsPath(dir)}`));
      project = applied;
    }
    this.notices = notices;
    this.trusted = trusted;
    this.#user = user;
    this.#project = project;
    this.#merged = undefined;
  }

  /** @internal Whether `cwd` is trusted. The trust of a manager made for another folder does not carry over. */
  trusts(cwd: string, agentDir: string): boolean {
    if (this.#folders?.cwd === cwd) return this.trusted;
    return (this.#folders ? undefined : this.#options.trusted) ?? isProjectTrusted(cwd, agentDir);
  }

  /** Setters have saved by the time they return; this is here for code written for pi. */
  async flush(): Promise<void> {}

  getDefaultProvider(): string | undefined {
    return this.get().defaultProvider;
  }

  getDefaultModel(): string | undefined {
    return this.get().defaultModel;
  }

  setDefaultModelAndProvider(defaultProvider: string, defaultModel: string): void {
    this.set({ defaultProvider, defaultModel });
  }

  getDefaultThinkingLevel(): ThinkingLevel | undefined {
    return this.get().defaultThinkingLevel;
  }

  setDefaultThinkingLevel(defaultThinkingLevel: ThinkingLevel): void {
    this.set({ defaultThinkingLevel });
  }

  getSteeringMode(): QueueMode {
    return this.get().steeringMode ?? "one-at-a-time";
  }

  setSteeringMode(steeringMode: QueueMode): void {
    this.set({ steeringMode });
  }

  getFollowUpMode(): QueueMode {
    return this.get().followUpMode ?? "one-at-a-time";
  }

  setFollowUpMode(followUpMode: QueueMode): void {
    this.set({ followUpMode });
  }

  getCompactionEnabled(): boolean {
    return this.get().compaction?.enabled ?? true;
  }

  setCompactionEnabled(enabled: boolean): void {
    this.set({ compaction: { enabled } });
  }

  getCompactionSettings(): { enabled: boolean; reserveTokens: number; keepRecentTokens: number } {
    return { enabled: true, reserveTokens: 16_384, keepRecentTokens: 20_000, ...this.get().compaction };
  }

  getRetryEnabled(): boolean {
    return this.get().retry?.enabled ?? true;
  }

  setRetryEnabled(enabled: boolean): void {
    this.set({ retry: { enabled } });
  }

  getRetrySettings(): { enabled: boolean; maxRetries: number; baseDelayMs: number } {
    return { enabled: true, maxRetries: 3, baseDelayMs: 2000, ...this.get().retry };
  }

  #check(value: Settings): Settings {
    return checkSettings({ source: "settings", value }, this.notices);
  }
}

/** The user's and the project's settings, merged. */
export function loadSettings(cwd?: string, agentDir?: string): Settings {
  return SettingsManager.create(cwd, agentDir).get();
}
