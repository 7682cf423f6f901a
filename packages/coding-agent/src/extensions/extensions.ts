import { abortable, errorMessage } from "@kedge/agent-core/waiting";
import type { RunOutcome } from "../session/outcome.js";
import type { SessionParts } from "../session/parts.js";
import type { CommandOptions, SessionTool } from "./api.js";
import { describeFault } from "./describe-fault.js";
import { Interceptors } from "./interceptors.js";
import { type ExtensionSource, extensionSources } from "./sources.js";

const START_TIMEOUT_MS = 30_000;
const SHUTDOWN_TIMEOUT_MS = 5000;

export interface LoadExtensionsResult {
  extensions: { path: string }[];
  /** Each `error` starts with the file and, where known, the line. */
  errors: { path: string; error: string }[];
  /** The flags that extensions registered. */
  flags: { name: string; type: "boolean" | "string" }[];
  tools: { path: string; tool: SessionTool }[];
}

/** A session's extensions: it loads them, holds what they registered, and takes it all back on a reload. */
export class Extensions extends Interceptors {
  readonly commands = new Map<string, CommandOptions & { path: string }>();
  readonly channels = new Map<string, Set<(data: unknown) => unknown>>();
  result: LoadExtensionsResult = { extensions: [], errors: [], flags: [], tools: [] };
  readonly #parts: SessionParts;
  readonly #undo: (() => void)[] = [];
  /** What extensions have sent while a command runs. */
  #sent: Promise<RunOutcome | undefined>[] | undefined;

  constructor(parts: SessionParts) {
    super(parts);
    this.#parts = parts;
    parts.events.add((event) => this.announce(event));
  }

  async load(): Promise<void> {
    this.result = { extensions: [], errors: [], flags: [], tools: [] };
    for (const source of extensionSources(this.#parts)) await this.#start(source);
  }

  async begin(reason: "startup" | "reload"): Promise<void> {
    this.announce({ type: "session_start", reason });
    if (this.has("session_start")) await this.#settleWithin(START_TIMEOUT_MS, "session_start");
  }

  async shutDown(): Promise<void> {
    if (this.has("session_shutdown")) {
      this.announce({ type: "session_shutdown" });
      await this.#settleWithin(SHUTDOWN_TIMEOUT_MS, "session_shutdown");
    }
    takeBack(this.#undo);
  }

  /** Extensions send without waiting. During a command the command waits for them; otherwise a failure is reported. */
  track(sending: Promise<RunOutcome | undefined>): void {
    const awaited = this.#sent?.push(sending);
    sending.catch((error: unknown) => awaited || this.#parts.events.notify("error", errorMessage(error)));
  }

  /** Runs a command, and then waits for the run that it started, if it did. */
  async withStartedRun<T>(command: () => Promise<T>): Promise<{ answer: T; outcome: RunOutcome | undefined }> {
    const sent: Promise<RunOutcome | undefined>[] = [];
    this.#sent = sent;
    const answer = await command().finally(() => {
      this.#sent = undefined;
    });
    return { answer, outcome: (await Promise.all(sent)).findLast(Boolean) };
  }

  async #start({ path, load }: ExtensionSource): Promise<void> {
    const undo: (() => void)[] = [];
    const start = async (): Promise<void> => {
      const [{ runFactory }, factory] = await Promise.all([import("./create-api.js"), load()]);
      await runFactory(factory, this.#parts, { path, undo });
    };
    try {
      await within(START_TIMEOUT_MS, (signal) => abortable(start(), signal));
      this.result.extensions.push({ path });
      this.#undo.push(() => takeBack(undo));
    } catch (cause) {
      takeBack(undo);
      const error = describeFault(path, cause);
      this.result.errors.push({ path, error });
      this.#parts.events.notify("error", `An extension was not loaded: ${error}`);
    }
  }

  #settleWithin(ms: number, event: string): Promise<void> {
    return within(ms, async (signal) => {
      await this.settled(signal);
      if (signal.aborted)
        this.#parts.events.notify("warning", `An extension's ${event} handler took over ${ms / 1000} s.`);
    });
  }
}

function takeBack(undo: (() => void)[]): void {
  for (const step of undo.splice(0)) step();
}

/** Unlike `AbortSignal.timeout`, this keeps the process alive until the deadline. */
async function within<T>(ms: number, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(new Error(`it did not finish within ${ms / 1000} s`)), ms);
  try {
    return await work(stop.signal);
  } finally {
    clearTimeout(timer);
  }
}
