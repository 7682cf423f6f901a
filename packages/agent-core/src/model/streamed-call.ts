import { Allow, parse as parsePartial } from "partial-json";
import type { ToolCall } from "../messages.js";
import { isRecord } from "../tools/coerce.js";
import { errorMessage } from "../waiting.js";

/** Where pi-ai gathers a call's text, to parse all of it again on every delta. Private, so its version is pinned. */
const SCRATCH_FIELDS = ["partialArgs", "partialJson"];

/** Paths and commands come early, so only this much is parsed for display while a call streams. */
const PREVIEW_LENGTH = 1024;

/** Gathers one call's arguments in linear time, and parses them strictly where pi-ai would guess. */
export class StreamedCall {
  readonly #block: ToolCall;
  #text = "";
  #lastDelta = "";
  #preview: ToolCall["arguments"];

  constructor(block: ToolCall) {
    this.#block = block;
    this.#preview = block.arguments;
    for (const field of SCRATCH_FIELDS.filter((name) => name in block)) {
      this.#text = String(Reflect.get(block, field) ?? "");
      Object.defineProperty(block, field, { get: () => "", set: () => {}, enumerable: false, configurable: true });
    }
  }

  /** False if the delta only repeats the whole text, as the Responses API's closing event now seems to pi-ai. */
  append(delta: string): boolean {
    const before = this.#text;
    if (before === "" && delta === "") return true; // Most calls open so, and there is nothing to parse yet.
    const isNew = !(delta.length === before.length && delta === before && isComplete(before));
    if (isNew) this.#text += delta;
    this.#lastDelta = delta;
    if (before.length < PREVIEW_LENGTH) this.#preview = preview(this.#text.slice(0, PREVIEW_LENGTH)) ?? this.#preview;
    this.#block.arguments = this.#preview;
    return isNew;
  }

  finish(): void {
    if (this.#text.trim() === "") {
      // Some servers send the arguments whole, in the event that opens the call or in the one that closes it.
      this.#block.arguments = { ...this.#preview, ...this.#block.arguments };
      return;
    }
    try {
      const parsed: unknown = JSON.parse(this.#whole());
      if (!isRecord(parsed ?? {})) throw new Error("they are not an object");
      this.#block.arguments = parsed ?? {};
    } catch (error) {
      this.#block.arguments = {};
      this.#block.argumentsError = `The arguments are not valid JSON (${errorMessage(error)}), so nothing ran. Call the tool again with one JSON object.`;
    }
  }

  /** The Responses API's closing event has the whole text, also when the deltas before it had only its start. */
  #whole(): string {
    const earlier = this.#text.slice(0, this.#text.length - this.#lastDelta.length);
    return earlier && this.#lastDelta.startsWith(earlier) && isComplete(this.#lastDelta) ? this.#lastDelta : this.#text;
  }
}

function isComplete(text: string): boolean {
  try {
    return isRecord(JSON.parse(text));
  } catch {
    return false;
  }
}

/** The values that have arrived whole: half a path is never shown. */
function preview(text: string): ToolCall["arguments"] | undefined {
  try {
    const parsed: unknown = parsePartial(text, Allow.COLLECTION);
    return isRecord(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
}
