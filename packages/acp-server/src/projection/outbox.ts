import { setImmediate as nextTask } from "node:timers/promises";
import type { Addressed, Update } from "./updates.js";

/** Of a command's output that a client has not taken yet, this many characters from the end are kept. */
const MAX_WAITING_OUTPUT = 1024 * 1024;
const GAP = "\n[output not shown]\n";

/** An update, a replay that is produced as fast as the client takes it, or something to do once it is reached. */
type Item = Addressed | Iterator<Addressed, void> | (() => unknown);

/** Sends one session's updates in order, one at a time. Those that must wait are joined, so a slow client gets fewer. */
export class Outbox {
  readonly #send: (addressed: Addressed) => Promise<void>;
  readonly #waiting: Item[] = [];
  #isSending = false;
  #sentUpToLastCall: Promise<void> | undefined;

  constructor(send: (addressed: Addressed) => Promise<void>) {
    this.#send = send;
  }

  push(addressed: Addressed): void {
    const last = this.#waiting.at(-1);
    const isNeighbour = last && "update" in last && last.sessionId === addressed.sessionId;
    const joined = isNeighbour && join(last.update, addressed.update);
    if (joined) last.update = joined;
    else this.#add(addressed);
  }

  pushAll(updates: Iterator<Addressed, void>): void {
    this.#add(updates);
  }

  /** Keeps back what follows until the returned function is called. */
  hold(): () => void {
    let release = (): void => {};
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    this.#add(() => released);
    return release;
  }

  /** Resolves when all that was pushed so far is sent, or lost with the connection. */
  sent(): Promise<void> {
    return this.#isSending ? new Promise((resolve) => this.#add(resolve)) : Promise.resolve();
  }

  /**
   * Resolves when all that was pushed before the previous call is sent. Awaited before each request, it holds a run up
   * for a client that has stopped reading, while one that reads gets a turn's last updates as the model thinks.
   */
  keepUp(): Promise<void> | undefined {
    const earlier = this.#sentUpToLastCall;
    this.#sentUpToLastCall = this.sent();
    return earlier;
  }

  #add(item: Item): void {
    this.#waiting.push(item);
    if (!this.#isSending) void this.#drain();
  }

  async #drain(): Promise<void> {
    this.#isSending = true;
    // All that comes of one read from the provider is parsed before this resolves, and so can be joined.
    await nextTask();
    for (let item = this.#waiting.shift(); item; item = this.#waiting.shift()) {
      if (typeof item === "function") await item();
      else if ("update" in item) await this.#deliver(item);
      else for (let next = item.next(); !next.done; next = item.next()) await this.#deliver(next.value);
    }
    this.#isSending = false;
  }

  /** A send fails only when the connection has closed, and that ends the session. */
  #deliver(addressed: Addressed): Promise<void> {
    return this.#send(addressed).catch(() => {});
  }
}

function join(first: Update, second: Update): Update | undefined {
  if (first.type === "text" && second.type === "text" && first.messageId === second.messageId) {
    return { ...first, text: first.text + second.text };
  }
  if (first.type === "terminal_output" && second.type === "terminal_output" && first.terminalId === second.terminalId) {
    const text = first.text + second.text;
    return { ...first, text: text.length > MAX_WAITING_OUTPUT ? GAP + text.slice(-MAX_WAITING_OUTPUT) : text };
  }
  if ((first.type === "card_opened" || first.type === "card_changed") && second.type === "card_changed") {
    const fits = first.card.toolCallId === second.card.toolCallId && !(first.card.status && second.card.status);
    return fits ? ({ ...first, card: { ...first.card, ...second.card } } as Update) : undefined;
  }
  const isSnapshot = ["controls", "commands", "usage", "plan"].includes(first.type);
  return isSnapshot && first.type === second.type ? second : undefined;
}
