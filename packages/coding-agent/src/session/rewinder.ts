import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { ToolCallDescription } from "@kedge/agent-core";
import { errorMessage } from "@kedge/agent-core/waiting";
import type { Checkpoints } from "../checkpoints/checkpoints.js";
import type { RewindResult, RewindOptions as Scope } from "../checkpoints/rewind.js";
import type { SessionParts } from "./parts.js";

/** Lets the cancel be answered, and the commands that it signalled stop writing, before git starts. */
const AFTER_CANCEL_MS = 50;

export interface RewindOptions extends Scope {
  /** Takes back the last rewind instead. */
  undo?: boolean;
}

type Parts = Pick<SessionParts, "agentDir" | "conversation" | "events" | "options" | "settings" | "workspace">;

/** Takes checkpoints around a session's runs, and goes back to them. Nothing is loaded until a run changes something. */
export class Rewinder {
  /** The closing checkpoint of the last run, while it is being taken. */
  closing: Promise<string[]> | undefined;
  readonly #parts: Parts;
  #checkpoints: Promise<Checkpoints> | undefined;
  #runChanges = false;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  async beforeCall(description: ToolCallDescription, signal: AbortSignal): Promise<void> {
    const { conversation, options, settings } = this.#parts;
    const enabled = options.checkpoints ?? settings.get().checkpoints?.enabled;
    if (!enabled || options.workspace?.files || description.effect === "read") return;
    this.#runChanges = true;
    await (await this.#load()).beforeChange(conversation.log, description, signal);
  }

  /** Resolves with the files that the run changed. It never rejects: the run's work stands without its checkpoint. */
  afterRun(cancelled: boolean): Promise<string[]> {
    if (!this.#runChanges) return Promise.resolve([]);
    const { conversation, events } = this.#parts;
    this.#runChanges = false;
    this.closing = (cancelled ? sleep(AFTER_CANCEL_MS).then(() => this.#load()) : this.#load())
      .then((checkpoints) => checkpoints.afterRun(conversation.log))
      .catch((error: unknown) => {
        events.notify("warning", `This run's checkpoint could not be completed: ${errorMessage(error)}`);
        return [];
      })
      .finally(() => {
        this.closing = undefined;
      });
    return this.closing;
  }

  async rewind({ undo, ...options }: RewindOptions): Promise<RewindResult> {
    const [{ rewind, undoRewind }, checkpoints] = await Promise.all([import("../checkpoints/rewind.js"), this.#load()]);
    const { conversation, workspace } = this.#parts;
    const { log } = conversation;
    const ended = workspace.files.commandStarted(); // It changes files behind an editor's back, as a command does.
    return (undo ? undoRewind(log, checkpoints) : rewind(log, checkpoints, options)).finally(ended);
  }

  #load(): Promise<Checkpoints> {
    const { agentDir, events, options, settings, workspace } = this.#parts;
    this.#checkpoints ??= import("../checkpoints/checkpoints.js").then(
      ({ Checkpoints }) =>
        new Checkpoints({
          roots: workspace.roots,
          editor: options.workspace?.editor && workspace.files,
          dir: join(agentDir, "checkpoints"),
          settings: settings.get().checkpoints,
          notify: (notice) => events.report([notice]),
        }),
    );
    return this.#checkpoints;
  }
}
