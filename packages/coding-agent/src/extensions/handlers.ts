import { abortable } from "@kedge/agent-core/waiting";
import type { SessionParts } from "../session/parts.js";
import { checkAnswer } from "./check-answer.js";
import type { ExtensionContext } from "./context.js";
import { describeFault } from "./describe-fault.js";
import type { Announcement, Answers, Consultation, ExtensionEvent, ExtensionEventName } from "./events.js";

export interface Registration {
  /** The extension's file, or a name for an inline one. */
  path: string;
  handler(event: ExtensionEvent, ctx: ExtensionContext): unknown;
}

type Parts = Pick<SessionParts, "activity" | "context" | "events" | "runner">;

const HANDLER_TIMEOUT_MS = 600_000;

/** Every extension's handlers, in the order they were added. One that fails is reported, and the rest still run. */
export class Handlers {
  readonly #parts: Parts;
  readonly #byEvent = new Map<ExtensionEventName, Registration[]>();
  #announcements: Promise<void> | undefined;
  #isHandlingNotice = false;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  add(name: ExtensionEventName, registration: Registration): () => void {
    this.#byEvent.set(name, [...this.of(name), registration]);
    return () =>
      void this.#byEvent.set(
        name,
        this.of(name).filter((other) => other !== registration),
      );
  }

  has(name: ExtensionEventName): boolean {
    return this.of(name).length > 0;
  }

  announce(event: Announcement): void {
    const registrations = this.of(event.type);
    // A handler that answers a notice with a notice would never stop.
    if (registrations.length === 0 || (event.type === "notice" && this.#isHandlingNotice)) return;
    const before = this.#announcements;
    const delivery = (async () => {
      await before;
      if (event.type === "notice") this.#isHandlingNotice = true;
      for (const registration of registrations) await this.#call(registration, event).catch(() => {});
      if (event.type === "notice") this.#isHandlingNotice = false;
    })().finally(() => {
      if (this.#announcements === delivery) this.#announcements = undefined;
    });
    this.#announcements = delivery;
  }

  /** Waits for the handlers of everything announced so far. After a cancel, one that hangs is left behind. */
  async settled(signal: AbortSignal = this.#parts.activity.signal): Promise<void> {
    const announcements = this.#announcements;
    if (!announcements) return;
    // Between runs a handler may start a run and wait for it, so that run must not wait for the handler.
    if (!this.#parts.runner.current) this.#announcements = undefined;
    await abortable(announcements, signal).catch(() => {
      this.#announcements = undefined;
    });
  }

  /** Asks each handler in turn. The last answer stands, unless one cancels. */
  async consult<TEvent extends Consultation>(
    event: TEvent,
    signal: AbortSignal = this.#parts.activity.signal,
  ): Promise<Answers[TEvent["type"]] | undefined> {
    let standing: Answers[TEvent["type"]] | undefined;
    for (const registration of this.of(event.type)) {
      standing = (await this.ask(registration, event, signal)) ?? standing;
      // Left without its answer, a handler that may say no has not said yes.
      if (signal.aborted) return { cancel: true } as Answers[TEvent["type"]];
      if (standing && "cancel" in standing && standing.cancel) break;
    }
    return standing;
  }

  protected of(name: ExtensionEventName): readonly Registration[] {
    return this.#byEvent.get(name) ?? [];
  }

  /** One handler's answer. A failure or a cancel counts as none. */
  protected ask<TEvent extends Consultation>(
    registration: Registration,
    event: TEvent,
    signal: AbortSignal = this.#parts.runner.current?.signal ?? this.#parts.activity.signal,
  ): Promise<Answers[TEvent["type"]] | undefined> {
    return abortable(this.insist(registration, event), signal).catch(() => undefined);
  }

  /** One handler's answer, or its error: for guards, whose failure must let nothing through. */
  protected async insist<TEvent extends Consultation>(
    registration: Registration,
    event: TEvent,
  ): Promise<Answers[TEvent["type"]] | undefined> {
    const answer = await this.#call(registration, event);
    return typeof answer === "object" && answer !== null ? (answer as Answers[TEvent["type"]]) : undefined;
  }

  async #call({ path, handler }: Registration, event: ExtensionEvent): Promise<unknown> {
    const { context, events } = this.#parts;
    try {
      const returned = handler(event, context);
      const answer = returned instanceof Promise ? await this.#inTime(returned) : await returned;
      checkAnswer(event.type, answer);
      return answer;
    } catch (error) {
      events.notify("error", `An extension failed on ${event.type}: ${describeFault(path, error)}`);
      throw error;
    }
  }

  /** A person may take as long as they like. */
  #inTime(work: Promise<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        if (this.#parts.context.ui.isAsking) timer.refresh();
        else reject(new Error(`it did not finish within ${HANDLER_TIMEOUT_MS / 60_000} minutes`));
      }, HANDLER_TIMEOUT_MS).unref();
      work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
