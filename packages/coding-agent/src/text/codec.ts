import { createRequire } from "node:module";

export interface Encoding {
  /** Lower case, as iconv-lite knows it. */
  name: string;
  /** The length in bytes of the file's byte-order mark; 0 if it has none. */
  markLength: number;
  /** Set when nothing in the file names its code page. */
  guessed?: boolean;
}

export const UTF8: Encoding = { name: "utf-8", markLength: 0 };

/** Bytes that mean nothing in the encoding become U+FFFD. */
export function decodeAs(name: string, bytes: Buffer): string {
  if (name === "utf-8" || name === "utf-16le") return bytes.toString(name);
  if (name === "utf-16be") return swapped(bytes).toString("utf-16le");
  return iconv().decode(bytes, name, { stripBOM: false });
}

/** Characters that the encoding lacks come out as others, so callers check by decoding again. */
export function encodeAs(name: string, text: string): Buffer {
  if (name === "utf-8" || name === "utf-16le") return Buffer.from(text, name);
  if (name === "utf-16be") return Buffer.from(text, "utf-16le").swap16();
  return iconv().encode(text, name);
}

export function iconv(): typeof import("iconv-lite") {
  return require("iconv-lite");
}

export function chardet(): typeof import("chardet") {
  return require("chardet");
}

const require = createRequire(import.meta.url);

function swapped(bytes: Buffer): Buffer {
  return Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2))).swap16();
}
