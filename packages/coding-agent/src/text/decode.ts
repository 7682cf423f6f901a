import { decodeAs, type Encoding } from "./codec.js";
import { detectEncoding } from "./detect.js";

export interface DecodedText {
  /** Without a byte-order mark, and with its line ends as they are. */
  text: string;
  encoding: Encoding;
}

/** Reads text in whatever encoding it was saved. UTF-8 and UTF-16 load no library. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const buffer = toBuffer(bytes);
  const encoding = detectEncoding(buffer);
  return { text: decodeAs(encoding.name, buffer.subarray(encoding.markLength)), encoding };
}

export function toBuffer(data: Uint8Array | string): Buffer {
  return typeof data === "string" ? Buffer.from(data) : Buffer.from(data.buffer, data.byteOffset, data.byteLength);
}
