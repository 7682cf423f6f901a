import { errorMessage } from "@kedge/agent-core/waiting";
import type { RunOutcome } from "../session/outcome.js";
import type { SessionParts } from "../session/parts.js";

type Parts = Pick<SessionParts, "activity" | "events" | "runner">;
type Sent = Promise<RunOutcome | undefined>;

/** Extensions send messages without waiting, at any moment. This delivers them in order, when the session can take them. */
export class Outbox {
  /** Resolves when all that was sent so far has been queued or has started its run. Undefined if it has. */
  accepted: Promise<void> | undefined;
  readonly #parts: Parts;
  /** For each command that is running, what was sent since it began. */
  readonly #collecting = new Set<Sent[]>();
  /** Until the session has its model and tools. */
  #closed: Promise<void> | undefined;
  #open: (() => void) | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  close(): void {
    this.#closed ??= new Promise((resolve) => {
      this.#open = resolve;
    });
  }

  open(): void {
    this.#open?.();
    this.#closed = undefined;
  }

  /** For what may start a run. `deliver` calls its argument once the message's fate is settled. */
  send(deliver: (onAccepted: () => void) => Sent): void {
    const before = this.accepted;
    let accept = (): void => {};
    const accepted = new Promise<void>((resolve) => {
      accept = resolve;
    });
    const onAccepted = (): void => {
      if (this.accepted === accepted) this.accepted = undefined;
      accept();
    };
    this.accepted = accepted;
    const sending = (async () => {
      if (before) await before;
      for (let wait = this.#obstacle(); wait; wait = this.#obstacle()) await wait;
      return this.#parts.activity.disposed ? undefined : deliver(onAccepted);
    })();
    this.track(sending.finally(onAccepted));
  }

  /** During a command, a failure is the command's; otherwise it is reported. */
  track(sending: Sent): void {
    const collected = this.#collecting.size > 0;
    for (const sent of this.#collecting) sent.push(sending);
    sending.catch((error: unknown) => collected || this.#parts.events.notify("error", errorMessage(error)));
  }

  /** Runs a command, and then waits for the run that it started, if it did. */
  async withStartedRun<T>(command: () => Promise<T>): Promise<{ answer: T; outcome: RunOutcome | undefined }> {
    const sent: Sent[] = [];
    this.#collecting.add(sent);
    const answer = await command().finally(() => this.#collecting.delete(sent));
    return { answer, outcome: (await Promise.all(sent)).findLast(Boolean) };
  }

  #obstacle(): Promise<void> | undefined {
    const { activity, runner } = this.#parts;
    return this.#closed ?? (activity.kind && !runner.current ? activity.idle() : undefined);
  }
}
