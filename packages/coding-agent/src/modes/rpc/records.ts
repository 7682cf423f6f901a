import { isRecord } from "@kedge/agent-core/tools/coerce";
import { errorMessage } from "@kedge/agent-core/waiting";
import { LINE_FEED, lineText } from "../../session/store/jsonl/lines.js";
import { Outline } from "./outline.js";

export interface Incoming {
  /** With a `problem`, only the `id` and `type`, if they could be made out. */
  fields: Record<string, unknown>;
  problem?: string;
  /** The bytes that it holds on to. */
  size: number;
}

/** The JSON objects in a stream, one on each line, read no faster than they are taken. Only LF ends a line. */
export async function* readRecords(input: AsyncIterable<Buffer | string>, maxMB: number): AsyncGenerator<Incoming> {
  let line = new Line(maxMB);
  for await (const chunk of input) {
    let rest = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    for (let end = rest.indexOf(LINE_FEED); end >= 0; end = rest.indexOf(LINE_FEED)) {
      line.add(rest.subarray(0, end));
      const record = line.finish();
      line = new Line(maxMB);
      rest = rest.subarray(end + 1);
      if (record) yield record;
    }
    line.add(rest);
  }
  const last = line.finish();
  if (last) yield last;
}

class Line {
  readonly #maxMB: number;
  readonly #pieces: Buffer[] = [];
  #size = 0;
  /** All that is kept of a line that can't be used. */
  #outline: Outline | undefined;

  constructor(maxMB: number) {
    this.#maxMB = maxMB;
  }

  add(piece: Buffer): void {
    this.#pieces.push(piece);
    this.#size += piece.length;
    if (this.#size > this.#maxMB * 2 ** 20) this.#discard();
  }

  /** Undefined for a blank line. */
  finish(): Incoming | undefined {
    if (this.#outline) return this.#refuse(`The line is longer than ${this.#maxMB} MB. Send less at once.`);
    try {
      const text = lineText(Buffer.concat(this.#pieces));
      if (text === "") return undefined;
      const fields: unknown = JSON.parse(text);
      return isRecord(fields) ? { fields, size: this.#size } : this.#refuse("Each line must be one JSON object.");
    } catch (error) {
      return this.#refuse(`The line is not JSON (${errorMessage(error)}). Send one object on each line, in UTF-8.`);
    }
  }

  #refuse(problem: string): Incoming {
    const outline = this.#discard();
    return { fields: { id: outline.field("id"), type: outline.field("type") }, problem, size: 0 };
  }

  #discard(): Outline {
    this.#outline ??= new Outline();
    for (const piece of this.#pieces.splice(0)) this.#outline.add(piece);
    return this.#outline;
  }
}
