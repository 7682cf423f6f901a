import { abortable } from "@kedge/agent-core/waiting";
import { RunError, type RunOutcome } from "../outcome.js";
import type { SessionParts } from "../parts.js";
import { describeError } from "../run/run.js";
import { Tally } from "../run/tally.js";
import { BUILT_IN_COMMANDS, HELP } from "./built-in.js";

export interface CommandInfo {
  /** Without the slash. */
  name: string;
  description?: string;
  /** What may follow the name. */
  hint?: string;
  source: "builtin" | "extension" | "prompt" | "skill";
  /** The file it comes from. */
  path?: string;
}

interface Invocation {
  name: string;
  /** Resolves with what to tell the user, if anything. */
  run(): Promise<unknown>;
}

type Parts = Pick<SessionParts, "context" | "events" | "extensions" | "resources" | "session" | "settings">;

/** How long a cancelled command gets to finish what must not be left half done, such as restoring files. */
const CANCEL_GRACE_MS = 5000;

/** Slash commands. An extension's wins over a template of its name, and both win over a built-in one. */
export class Commands {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  list(): CommandInfo[] {
    const { extensions, resources, settings } = this.#parts;
    const skills = settings.get().enableSkillCommands === false ? [] : resources.skills;
    const all: CommandInfo[] = [
      ...BUILT_IN_COMMANDS.map(({ name, description, hint }) => ({
        name,
        description,
        hint,
        source: "builtin" as const,
      })),
      ...skills.map(({ name, description, filePath }) => ({
        name: `skill:${name}`,
        description,
        source: "skill" as const,
        path: filePath,
      })),
      ...resources.templates.map(({ name, description, argumentHint, filePath }) => ({
        name,
        description,
        hint: argumentHint,
        source: "prompt" as const,
        path: filePath,
      })),
      ...Array.from(extensions.commands, ([name, { description, path }]) => ({
        name,
        description,
        source: "extension" as const,
        path,
      })),
    ];
    return [...new Map(all.map((command) => [command.name, command])).values()];
  }

  /** The command that this text runs. Templates and skills are not run but expanded, so they are no match. */
  match(text: string): Invocation | undefined {
    const [, name, args = ""] = /^\/(\S+)(?:\s+([\s\S]*))?$/.exec(text.startsWith("/") ? text.trimEnd() : "") ?? [];
    if (name === undefined) return undefined;
    const { context, extensions, resources, session } = this.#parts;
    const registered = extensions.commands.get(name);
    if (registered) return { name, run: async () => registered.handler(args, context) };
    if (resources.templates.some((template) => template.name === name)) return undefined;
    const builtIn = [...BUILT_IN_COMMANDS, HELP].find((command) => command.name === name);
    return builtIn && { name, run: () => builtIn.run(session, args) };
  }

  async run({ name, run }: Invocation, signal: AbortSignal): Promise<RunOutcome> {
    const { events, extensions } = this.#parts;
    const tally = new Tally();
    try {
      const { answer, outcome } = await abortable(extensions.withStartedRun(run), signal, CANCEL_GRACE_MS);
      const text = typeof answer === "string" ? answer : "";
      if (text) events.emit({ type: "command_output", command: name, text });
      return outcome ?? { ...tally.outcome({ status: signal.aborted ? "cancelled" : "completed" }), text };
    } catch (error) {
      if (signal.aborted) return tally.outcome({ status: "cancelled" });
      if (error instanceof RunError) throw error;
      const failed = { status: "failed", error: describeError(error) } as const;
      throw new RunError({ ...tally.outcome(failed), ...failed }, { cause: error });
    }
  }
}
