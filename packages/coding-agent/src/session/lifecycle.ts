import { KedgeError } from "../errors.js";
import { ruleProblem } from "../permissions/rules.js";
import type { SessionParts } from "./parts.js";
import { onHostAbort } from "./signals.js";

/** Starts a session's parts, reloads them, and frees everything they hold. */
export class Lifecycle {
  readonly #parts: SessionParts;
  #disposal: Promise<void> | undefined;
  #unlisten: (() => void) | undefined;

  constructor(parts: SessionParts) {
    this.#parts = parts;
  }

  /** Returns a warning if the session's last model is not available. */
  async start(): Promise<string | undefined> {
    const { conversation, events, extensions, mcp, models, options, parent, provider, tools, workspace } = this.#parts;
    this.#checkRules();
    conversation.follow();
    if (!parent) {
      await workspace.shell.check();
      await provider.start();
      await extensions.load(); // Before the model is chosen, since one may register its provider.
      mcp.start();
    }
    const modelFallbackMessage = models.start();
    await this.#offerSubagents();
    tools.publish();
    await extensions.begin("startup");

    this.#reportConfiguration();
    events.report(conversation.log.notices);
    options.abortSignal?.throwIfAborted();
    this.#unlisten = onHostAbort(options.abortSignal, () => void this.dispose());
    return modelFallbackMessage;
  }

  reload(): Promise<void> {
    const { activity, events, extensions, resources, settings, tools } = this.#parts;
    return activity.run("reloading", async () => {
      await settings.reload();
      this.#checkRules();
      await resources.loader.reload();
      await extensions.shutDown();
      await extensions.load();
      tools.publish();
      await extensions.begin("reload");
      this.#reportConfiguration();
      events.emit({ type: "commands_changed" });
    });
  }

  dispose(): Promise<void> {
    if (!this.#disposal) {
      this.#disposal = this.#free();
      this.#disposal.catch(() => {}); // Those who don't await must not get an unhandled rejection.
    }
    return this.#disposal;
  }

  /** An idle session is freed before the first `await`, so it can be reopened right after an unawaited `dispose()`. */
  async #free(): Promise<void> {
    const { activity, conversation, events, extensions, mcp, parent, rewinder, workspace } = this.#parts;
    this.#unlisten?.();
    activity.dispose();
    const children = Promise.all([parent ? undefined : workspace.shell.dispose(), mcp.dispose()]);
    children.catch(() => {}); // Awaited below.
    try {
      if (activity.kind) await activity.idle();
      if (rewinder.closing) await rewinder.closing;
      const hasLastWords = extensions.has("session_shutdown");
      const shutDown = extensions.shutDown();
      if (hasLastWords) await shutDown;
      await conversation.log.close();
    } finally {
      await children;
      events.clear();
    }
  }

  /** A deny rule that was silently ignored would protect nothing. */
  #checkRules(): void {
    const { allow = [], ask = [], deny = [] } = this.#parts.settings.get().permissions ?? {};
    for (const rule of [...allow, ...ask, ...deny]) {
      const problem = ruleProblem(rule);
      if (problem) throw new KedgeError("config", `The permission rule "${rule}" is not valid.`, problem);
    }
  }

  async #offerSubagents(): Promise<void> {
    const { options, settings } = this.#parts;
    if (options.subagents ?? settings.get().subagents?.enabled ?? options.allowedTools?.includes("spawn")) {
      (await import("../subagents/spawn-tool.js")).offerSpawn(this.#parts);
    }
  }

  #reportConfiguration(): void {
    const { events, parent, registry, resources, settings } = this.#parts;
    if (!parent) events.report([...settings.notices, ...registry.notices, ...resources.loader.notices]);
  }
}
