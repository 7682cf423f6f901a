import { setMaxListeners } from "node:events";
import { abortable } from "@kedge/agent-core/waiting";
import type { AgentSessionEvent } from "../session/events.js";
import type { RunOutcome } from "../session/outcome.js";
import type { SessionParts } from "../session/parts.js";
import type { SessionTool } from "./api.js";
import { describeFault } from "./describe-fault.js";
import type { BeforeAgentStartEvent } from "./events.js";
import { Interceptors } from "./interceptors.js";
import { Outbox } from "./outbox.js";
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

interface RegisteredCommand {
  path: string;
  description?: string;
  handler(args: string, ctx?: unknown): unknown;
}

/** A session's extensions: it loads them, holds what they registered, and takes it all back on a reload. */
export class Extensions extends Interceptors {
  readonly commands = new Map<string, RegisteredCommand>();
  readonly channels = new Map<string, Set<(data: unknown) => unknown>>();
  result: LoadExtensionsResult = { extensions: [], errors: [], flags: [], tools: [] };
  readonly outbox: Outbox;
  readonly #parts: SessionParts;
  readonly #undo: (() => void)[] = [];
  #turnIndex = -1;

  constructor(parts: SessionParts) {
    super(parts);
    this.#parts = parts;
    this.outbox = new Outbox(parts);
    parts.events.add((event) => this.#relay(event));
  }

  async load(): Promise<void> {
    this.result = { extensions: [], errors: [], flags: [], tools: [] };
    this.outbox.close();
    for (const source of extensionSources(this.#parts)) await this.#start(source);
  }

  async begin(reason: "startup" | "reload"): Promise<void> {
    this.outbox.open();
    this.announce({ type: "session_start", reason });
    if (this.has("session_start")) await this.#settleWithin(START_TIMEOUT_MS, "session_start");
    if (this.has("resources_discover")) await this.#discoverResources(reason);
  }

  async shutDown(): Promise<void> {
    if (this.has("session_shutdown")) {
      this.announce({ type: "session_shutdown", reason: this.#parts.activity.disposed ? "quit" : "reload" });
      await this.#settleWithin(SHUTDOWN_TIMEOUT_MS, "session_shutdown");
    }
    takeBack(this.#undo);
  }

  /** A message that a handler sent during a run must be in that run's queue before the run goes on. */
  override async settled(signal?: AbortSignal): Promise<void> {
    await super.settled(signal);
    const { accepted } = this.outbox;
    if (accepted && this.#parts.runner.current) await abortable(accepted, signal).catch(() => {});
  }

  withStartedRun<T>(command: () => Promise<T>): Promise<{ answer: T; outcome: RunOutcome | undefined }> {
    return this.outbox.withStartedRun(command);
  }

  protected systemPromptOptions(): BeforeAgentStartEvent["systemPromptOptions"] {
    const { cwd, resources, session } = this.#parts;
    const { skills, contextFiles } = resources;
    return { cwd, selectedTools: session.getActiveToolNames(), skills, contextFiles, sections: {} };
  }

  #relay(event: AgentSessionEvent): void {
    if (event.type === "agent_start") this.#turnIndex = -1;
    if (event.type === "turn_start") this.#turnIndex++;
    if (event.type === "thinking_level_changed") this.announce({ ...event, type: "thinking_level_select" });
    if (event.type !== "turn_start" && event.type !== "turn_end") this.announce(event);
    else this.announce({ ...event, turnIndex: this.#turnIndex, timestamp: Date.now() });
  }

  async #discoverResources(reason: "startup" | "reload"): Promise<void> {
    const { contributeResources } = await import("./contribute-resources.js");
    const event = { type: "resources_discover", cwd: this.#parts.cwd, reason } as const;
    const answers = await within(START_TIMEOUT_MS, (signal) =>
      Promise.all(this.of(event.type).map((registration) => this.ask(registration, event, signal))),
    );
    this.#undo.push(contributeResources(this.#parts, answers));
  }

  async #start({ path, load }: ExtensionSource): Promise<void> {
    const unloaded = new AbortController();
    setMaxListeners(0, unloaded.signal); // Each running `exec` listens, and Node would print a warning past ten.
    const undo = [() => unloaded.abort()];
    const start = async (): Promise<void> => {
      const [{ runFactory }, factory] = await Promise.all([import("./create-api.js"), load()]);
      await runFactory(factory, this.#parts, { path, undo, unloaded: unloaded.signal });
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
  for (const step of undo.splice(0).reverse()) step();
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
