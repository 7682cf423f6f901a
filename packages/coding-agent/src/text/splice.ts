import { isUtf8 } from "node:buffer";
import { decodeAs, encodeAs, iconv } from "./codec.js";
import type { DecodedText } from "./decode.js";
import { encodingAfter } from "./detect.js";

const MAX_BYTES_PER_CHARACTER = 4;

/** Puts `text` in place of the characters from `start` up to `end`. Lists of splices are in order and don't overlap. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

export function spliceText(text: string, splices: Splice[]): string {
  let [result, at] = ["", 0];
  for (const splice of splices) {
    result += text.slice(at, splice.start) + splice.text;
    at = splice.end;
  }
  return result + text.slice(at);
}

/**
 * Applies splices to the bytes that a text was decoded from. Only the new characters are encoded and every other
 * byte is copied, so stray bytes survive, and so do characters that a code page can spell in two ways.
 */
export function spliceBytes(bytes: Buffer, { text, encoding }: DecodedText, splices: Splice[]): Buffer {
  const wanted = spliceText(text, splices);
  const { name, markLength } = bytes.length > 0 ? encodingAfter(bytes, encoding, wanted) : encoding;
  const body = bytes.subarray(markLength);
  const parts = name === "utf-8" && isUtf8(body) ? [Buffer.from(wanted)] : splicedParts(body, name, text, splices);
  const result = Buffer.concat([bytes.subarray(0, markLength), ...parts]);
  if (decodeAs(name, result.subarray(markLength)) === wanted) return result;

  const characters = new Set(splices.map((splice) => splice.text).join(""));
  const foreign = [...characters].find((character) => decodeAs(name, encodeAs(name, character)) !== character);
  if (!foreign) throw besideDamage(name);
  const code = foreign.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  throw new Error(
    `The file's encoding, ${name}, can't hold ${JSON.stringify(foreign)} (U+${code}). ` +
      "Use another character or an escape, or convert the file first.",
  );
}

function splicedParts(bytes: Buffer, name: string, text: string, splices: Splice[]): Buffer[] {
  const parts: Buffer[] = [];
  let [rest, at] = [bytes, 0];
  const take = (end: number): Buffer => {
    const taken = rest.subarray(0, lengthInBytes(text.slice(at, end), rest, name));
    [rest, at] = [rest.subarray(taken.length), end];
    return taken;
  };
  for (const splice of splices) {
    parts.push(take(splice.start), encodeAs(name, splice.text));
    take(splice.end);
    // The model can't spell a stray byte: copying its stand-in would destroy it.
    if (splice.text.includes("\ufffd") && text.slice(splice.start, splice.end).includes("\ufffd")) {
      throw besideDamage(name);
    }
  }
  parts.push(rest);
  return parts;
}

/** How many of the leading bytes spell `text`. */
function lengthInBytes(text: string, bytes: Buffer, name: string): number {
  const usual = encodeAs(name, text);
  if (usual.equals(bytes.subarray(0, usual.length))) return usual.length;

  let [low, high] = [0, Math.min(bytes.length, (text.length + 1) * MAX_BYTES_PER_CHARACTER)];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const decoded = iconv().getDecoder(name, { stripBOM: false }).write(bytes.subarray(0, middle));
    if (decoded.length < text.length) low = middle + 1;
    else high = middle;
  }
  // A decoder knows that a byte is stray only once it has seen the next few.
  for (let length = low; length >= Math.max(0, low - MAX_BYTES_PER_CHARACTER); length--) {
    if (decodeAs(name, bytes.subarray(0, length)) === text) return length;
  }
  throw besideDamage(name);
}

function besideDamage(name: string): Error {
  return new Error(
    `The change touches bytes that are not valid ${name}, shown as \ufffd, and would damage them. ` +
      "Edit only the text on either side of them.",
  );
}
