const encoder = new TextEncoder();
const [LIST, RECORD, END, CUSTOM] = [Symbol("list"), Symbol("record"), Symbol("end"), Symbol("toJSON")];

/** A conversation as JSON bytes, kept from one request to the next, so that each encodes only what is new in it. */
export class EncodedHistory {
  /** What each item held when it was encoded, since hooks may change one in place, and where its bytes end. */
  readonly #known: { tokens: unknown[]; end: number }[] = [];
  #bytes = new Uint8Array();

  /** The items' JSON, each followed by a comma. Later calls leave these bytes alone, as they may still be on their way. */
  encode(items: readonly unknown[]): Uint8Array {
    const changed = this.#known.findIndex(({ tokens }, index) => !isSame(tokens, tokensOf(items[index])));
    if (changed >= 0) {
      this.#known.length = changed;
      this.#bytes = this.#bytes.slice(0, this.#length);
    }
    for (const item of items.slice(this.#known.length)) this.#append(item);
    return this.#bytes.subarray(0, this.#length);
  }

  get #length(): number {
    return this.#known.at(-1)?.end ?? 0;
  }

  #append(item: unknown): void {
    const added = encoder.encode(`${JSON.stringify(item) ?? "null"},`);
    const start = this.#length;
    const end = start + added.length;
    if (end > this.#bytes.length) {
      const larger = new Uint8Array(2 * end);
      larger.set(this.#bytes.subarray(0, start));
      this.#bytes = larger;
    }
    this.#bytes.set(added, start);
    this.#known.push({ tokens: tokensOf(item ?? null), end });
  }
}

/** A value's brackets, keys and leaves in order. Its strings are shared, so comparing them takes no time. */
function tokensOf(value: unknown, tokens: unknown[] = []): unknown[] {
  if (typeof value !== "object" || value === null) tokens.push(value);
  else if ("toJSON" in value) tokens.push(CUSTOM, JSON.stringify(value));
  else if (Array.isArray(value)) {
    tokens.push(LIST);
    for (let at = 0; at < value.length; at++) tokensOf(value[at], tokens);
    tokens.push(END);
  } else {
    tokens.push(RECORD);
    for (const key in value) {
      tokens.push(key);
      tokensOf(value[key as keyof object], tokens);
    }
    tokens.push(END);
  }
  return tokens;
}

function isSame(first: unknown[], second: unknown[]): boolean {
  if (first.length !== second.length) return false;
  for (let at = 0; at < first.length; at++) if (first[at] !== second[at]) return false;
  return true;
}
