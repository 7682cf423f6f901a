import { abortable } from "@kedge/agent-core/waiting";
import type { SessionParts } from "../session/parts.js";
import type { ExtensionContext } from "./context.js";
import { describeFault } from "./describe-fault.js";
import type { Announcement, Answers, Consultation, ExtensionEvent, ExtensionEventName } from "./events.js";

export interface Registration {
  /** The extension's file, or a name for an inline one. */
  path: string;
  handler(event: ExtensionEvent, ctx: ExtensionContext): unknown;
}

/** Every extension's handlers, in the order they were added. One that throws is reported, and the rest still run. */
export class Handlers {
  readonly #parts: Pick<SessionParts, "context" | "events">;
  readonly #byEvent = new Map<ExtensionEventName, Registration[]>();
  #announcements: Promise<void> | undefined;

  constructor(parts: Pick<SessionParts, "context" | "events">) {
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
    if (registrations.length === 0) return;
    const before = this.#announcements;
    const delivery = (async () => {
      await before;
      for (const registration of registrations) await this.#call(registration, event).catch(() => {});
    })().finally(() => {
      if (this.#announcements === delivery) this.#announcements = undefined;
    });
    this.#announcements = delivery;
  }

  /** Waits for the handlers of everything announced so far. After a cancel, one that hangs is left behind. */
  async settled(signal: AbortSignal | undefined): Promise<void> {
    if (!this.#announcements) return;
    await abortable(this.#announcements, signal).catch(() => {
      this.#announcements = undefined;
    });
  }

  /** Asks each handler in turn. The last answer stands, unless one cancels. */
  async consult<TEvent extends Consultation>(
    event: TEvent,
    signal?: AbortSignal,
  ): Promise<Answers[TEvent["type"]] | undefined> {
    let standing: Answers[TEvent["type"]] | undefined;
    for (const registration of this.of(event.type)) {
      standing = (await this.ask(registration, event, signal)) ?? standing;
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
    signal: AbortSignal | undefined,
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
      return await handler(event, context);
    } catch (error) {
      if (event.type !== "notice")
        events.notify("error", `An extension failed on ${event.type}: ${describeFault(path, error)}`);
      throw error;
    }
  }
}
