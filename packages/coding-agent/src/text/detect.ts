import { isAscii, isUtf8 } from "node:buffer";
import { guessCodePage } from "./code-page.js";
import { decodeAs, type Encoding, iconv, UTF8 } from "./codec.js";

const HEAD_BYTES = 8192;
const DECLARATION_BYTES = 1024;

/** The UTF-32LE mark starts with the UTF-16LE one, so it comes first. */
const MARKS: [name: string, mark: string][] = [
  ["utf-8", "\xef\xbb\xbf"],
  ["utf-32le", "\xff\xfe\0\0"],
  ["utf-32be", "\0\0\xfe\xff"],
  ["utf-16le", "\xff\xfe"],
  ["utf-16be", "\xfe\xff"],
];

/** How XML, Python and Ruby, HTML and CSS files name their own encoding. */
const DECLARATIONS = [
  /^<\?xml[^>]*\sencoding=["']([\w-]+)/,
  /^(?:#.*\r?\n)?#.*?coding[:=][ \t]*([\w-]+)/,
  /^\s*<(?:!doctype|html).*?<meta[^>]*charset=["']?([\w-]+)/is,
  /^@charset "([\w-]+)/,
];

/** By the file's mark, else by what its bytes can only be, else by what it declares, else by a guess. */
export function detectEncoding(bytes: Buffer): Encoding {
  const head = bytes.toString("latin1", 0, DECLARATION_BYTES);
  const marked = MARKS.find(([, mark]) => head.startsWith(mark));
  if (marked) return { name: marked[0], markLength: marked[1].length };

  // A declaration counts for plain ASCII too, since it decides how new characters must be written.
  const name = unmarkedUtf16(bytes) ?? (isAscii(bytes) || !isUtf8(bytes) ? declaredCodePage(head) : undefined);
  if (name) return { name, markLength: 0 };
  return isUtf8(bytes) || isMostlyUtf8(bytes) ? UTF8 : { name: guessCodePage(bytes), markLength: 0, guessed: true };
}

/** Plain ASCII suits any code page, so such a file is written in the one that it declares after a change. */
export function encodingAfter(bytes: Buffer, encoding: Encoding, newText: string): Encoding {
  if (!isAscii(bytes) || unmarkedUtf16(bytes)) return encoding;
  return { name: declaredCodePage(newText.slice(0, DECLARATION_BYTES)) ?? UTF8.name, markLength: 0 };
}

/** Judged by the start of the file. A stray control character, even a NUL, does not make text binary. */
export function isBinary(bytes: Buffer): boolean {
  const head = bytes.subarray(0, HEAD_BYTES);
  const raw = head.toString("latin1");
  if (raw.startsWith("%PDF-") && !isAscii(head)) return true;
  const wide = MARKS.find(([, mark]) => raw.startsWith(mark))?.[0] ?? unmarkedUtf16(head);
  if (!wide && raw.includes("\0") && !isUtf8(head) && !isMostlyUtf8(head)) return true;
  return isFullOfControls(wide ? decodeAs(wide, head) : raw);
}

function isFullOfControls(text: string): boolean {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the ones that text has no use for
  const controls = text.match(/[\0-\x06\x0e-\x19]/g) ?? [];
  const nuls = controls.filter((control) => control === "\0");
  return nuls.length > Math.max(1, text.length / 100) || controls.length > text.length / 10;
}

/** In UTF-16 every ASCII character has a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, HEAD_BYTES);
  if (head.length < 4 || head.length % 2 === 1 || !head.includes(0)) return undefined;
  let [even, odd] = [0, 0];
  for (let at = 0; at < head.length; at += 2) {
    if (head[at] === 0) even++;
    if (head[at + 1] === 0) odd++;
  }
  const [most, fewest] = [Math.max(even, odd), Math.min(even, odd)];
  if (most < Math.max(2, head.length / 10) || fewest > most / 5) return undefined;
  const name = odd > even ? "utf-16le" : "utf-16be";
  return isFullOfControls(decodeAs(name, head)) ? undefined : name;
}

function declaredCodePage(head: string): string | undefined {
  const name = DECLARATIONS.map((pattern) => pattern.exec(head)?.[1]?.toLowerCase()).find(Boolean);
  // The declaration was legible as ASCII, so one that names a wide encoding is wrong.
  if (!name || /^(utf|ucs|unicode|(us-)?ascii|binary|base64|hex)/.test(name)) return undefined;
  return iconv().encodingExists(name) ? name : undefined;
}

/** UTF-8 with a few stray bytes, as in a log that was cut or a file that two editors have saved. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString("utf-8");
  let balance = 0;
  for (const [run] of text.matchAll(/\P{ASCII}{1,1000}/gu)) {
    // Among the stray bytes of an East Asian code page, many pairs are valid by chance.
    const telling = run.includes("\ufffd") ? run.replace(/[\x80-\u07ff]/g, "") : run;
    for (const character of telling) balance += character === "\ufffd" ? -1 : 1;
  }
  return balance >= 0;
}
