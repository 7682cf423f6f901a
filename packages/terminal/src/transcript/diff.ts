import { structuredPatch } from "diff";
import { bold, cyan, dim, green, plain, red } from "../screen/style.js";
import { hang, wrap } from "../screen/text.js";

const DIFF_TIMEOUT_MS = 200;
const SIGN_PAINTS = new Map([
  ["+", green],
  ["-", red],
  ["\\", dim],
]);

/** The lines of a change, each starting with its sign. */
export function changedLines(oldText: string, newText: string): string[] {
  const patch = structuredPatch("", "", oldText, newText, "", "", { context: 2, timeout: DIFF_TIMEOUT_MS });
  if (patch) return patch.hunks.flatMap(({ lines }, index) => (index === 0 ? lines : [" ⋮", ...lines]));
  const signed = (sign: string, text: string): string[] =>
    text.match(/[^\n]+\n?|\n/g)?.map((line) => sign + line.replace("\n", "")) ?? [];
  return [...signed("-", oldText), ...signed("+", newText)];
}

export function diffRows(line: string, width: number): string[] {
  const sign = SIGN_PAINTS.has(line.charAt(0)) ? line.charAt(0) : " ";
  const paint = SIGN_PAINTS.get(sign) ?? plain;
  return hang(`${paint(sign)} `, wrap(line.slice(1).replace(/\r$/, ""), width - 2, paint));
}

/** What `git diff` prints, with each file's header cut down to what a reader needs. */
export function patchRows(patch: string, width: number): string[] {
  let inHeader = true;
  return patch.split("\n").flatMap((line) => {
    if (line.startsWith("diff --")) {
      inHeader = true;
      return ["", ...wrap(line.replace(/^diff --\w+ (?:a\/(.*) b\/\1$)?/, "$1"), width, bold)];
    }
    if (line.startsWith("@@")) {
      inHeader = false;
      return wrap(line, width, cyan);
    }
    if (!inHeader) return diffRows(line, width);
    return /^(index|---|\+\+\+) /.test(line) ? [] : wrap(line, width, dim);
  });
}
