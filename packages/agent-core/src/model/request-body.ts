import { isRecord } from "../tools/coerce.js";
import { EncodedHistory } from "./encoded-history.js";

/** A `fetch` with this mark is given its body as a list of byte arrays, in place of a string. */
export const TAKES_PIECES = Symbol("takes pieces");

/** The field that holds the conversation, for the APIs whose requests pass through `Exchange`. */
const HISTORY_FIELDS: Record<string, string> = {
  "anthropic-messages": "messages",
  "azure-openai-responses": "input",
  "openai-completions": "messages",
  "openai-responses": "input",
};

/** By the signal that a run's requests share, so nothing is kept for a session at rest. */
const histories = new WeakMap<AbortSignal, EncodedHistory>();
const encoder = new TextEncoder();

/** Carries the conversation past the provider's client, which would encode all of it again for every request. */
export class RequestBody {
  readonly #field: string | undefined;
  readonly #run: AbortSignal | undefined;
  readonly #standIn = `history-${Math.random()}`;
  #history: Uint8Array | undefined;

  constructor(api: string, run: AbortSignal | undefined) {
    this.#field = HISTORY_FIELDS[api];
    this.#run = run;
  }

  /** The payload with a stand-in for all but the last message, on which the provider's cache mark moves along. */
  withoutHistory(payload: unknown): unknown {
    if (!this.#field || !this.#run || !isRecord(payload)) return payload;
    const items = payload[this.#field];
    if (!Array.isArray(items) || items.length < 2) return payload;
    const history = histories.get(this.#run) ?? new EncodedHistory();
    histories.set(this.#run, history);
    this.#history = history.encode(items.slice(0, -1));
    return { ...payload, [this.#field]: [this.#standIn, items.at(-1)] };
  }

  /** What the client made of that payload, with the history back in its place. */
  pieces(json: string): Uint8Array[] {
    if (!this.#history) return [encoder.encode(json)];
    const [before, after] = json.split(`"${this.#standIn}",`);
    if (after === undefined) throw new Error("the request lost its history");
    return [encoder.encode(before), this.#history, encoder.encode(after)];
  }
}
