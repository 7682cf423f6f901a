import type { Id } from "./protocol.js";

const MAX_STRING_BYTES = 1024;
const MAX_BYTES = 64 * 1024;
const [QUOTE, BACKSLASH, OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET] = Buffer.from('"\\{}[]');

/** The short, top-level parts of a JSON object that is too long or too broken to parse: enough to find its id. */
export class Outline {
  readonly #kept: number[] = [];
  #depth = 0;
  /** Where the open string starts in `#kept`, and how long it has become. */
  #string: { start: number; length: number } | undefined;
  #isEscaped = false;

  add(bytes: Buffer): void {
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at] as number;
      if (this.#depth <= 1 && this.#kept.length < MAX_BYTES) this.#kept.push(byte);
      if (this.#string) this.#continueString(byte, this.#string);
      else if (byte === QUOTE) this.#string = { start: this.#kept.length, length: 0 };
      else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) this.#depth++;
      else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) this.#depth--;
    }
  }

  field(name: "id" | "type"): Id | undefined {
    const pattern = new RegExp(String.raw`[{,]\s*"${name}"\s*:\s*("(?:[^"\\]|\\.)+"|-?\d+(?=\s*[,}]))`);
    const [, value] = pattern.exec(Buffer.from(this.#kept).toString()) ?? [];
    try {
      return value && JSON.parse(value);
    } catch {
      return undefined;
    }
  }

  #continueString(byte: number, string: { start: number; length: number }): void {
    if (byte === QUOTE && !this.#isEscaped) this.#string = undefined;
    else if (++string.length > MAX_STRING_BYTES) {
      while (this.#kept.length > string.start) this.#kept.pop();
    }
    this.#isEscaped = byte === BACKSLASH && !this.#isEscaped;
  }
}
