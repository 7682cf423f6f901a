import { errorMessage } from "@kedge/agent-core/waiting";
import type { Node } from "jsonc-parser";
import { KedgeError, type Notice } from "../errors.js";
import { tryLock } from "../storage/file-lock.js";
import { writePrivateFile } from "../storage/private-file.js";
import { type JsonDocument, jsonc, parseJson, readJsonFile } from "./json-file.js";

const LOCK_WAIT_MS = 5000;
const LOCK_POLL_MS = 5;

/** The keys that lead to a value, and the new value. Undefined removes it. */
export type JsonEdit = [path: string[], value: unknown];

/**
 * Changes single values of a file as it is on disk now, and keeps its comments and layout.
 * A file that does not parse is left alone, and so is one for which `check` throws.
 */
export function editJsonFile(path: string, edits: JsonEdit[], check: (edited: JsonDocument) => void): void {
  try {
    whileLocked(path, () => {
      const doubts: Notice[] = [];
      const document = readJsonFile(path, doubts);
      // Saving would turn a wrong guess at the code page into lasting damage.
      if (doubts.length > 0)
        throw new KedgeError("config", `${path} was not changed, as its encoding is not certain.`, "Save it as UTF-8.");
      const before = document?.text ?? "";
      const after = edits.reduce(applyEdit, document?.value === undefined ? `${before}${before && "\n"}{}\n` : before);
      check(parseJson(after, path));
      if (after !== before) writePrivateFile(path, after);
    });
  } catch (error) {
    if (error instanceof KedgeError) throw error;
    const explanation = `${path} could not be changed: ${errorMessage(error)}.`;
    throw new KedgeError("config", explanation, "Check the file, its folder and the disk.", { cause: error });
  }
}

/** Waits without yielding, since setters are synchronous. Every holder of this lock is too, so the wait is short. */
function whileLocked(path: string, work: () => void): void {
  const deadline = performance.now() + LOCK_WAIT_MS;
  let attempt = tryLock(path);
  while (!attempt.lock) {
    if (performance.now() > deadline) throw new Error(`it is locked by ${attempt.holder}`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LOCK_POLL_MS);
    attempt = tryLock(path);
  }
  try {
    work();
  } finally {
    attempt.lock.release();
  }
}

function applyEdit(text: string, [path, value]: JsonEdit): string {
  const { applyEdits, findNodeAtLocation, modify, parseTree } = jsonc();
  const root = parseTree(text);
  const above = path.slice(0, -1);
  const parent = root && findNodeAtLocation(root, above);
  if (value === undefined) return remove(text, root && findNodeAtLocation(root, path)?.parent);
  if (parent?.type !== "object" && above.length > 0)
    return applyEdit(text, [above, { [path.at(-1) as string]: value }]);

  // A key added after a line that ends in a comment would take that comment for its own.
  const last = parent?.children?.at(-1);
  const commented = last && /^[ \t,]*\//.test(text.slice(endOf(last)));
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const edits = modify(text, path, value, {
    formattingOptions: { insertSpaces: !indent.includes("\t"), tabSize: indent.length },
    getInsertionIndex: (keys) => (commented ? 0 : keys.length),
  });
  return applyEdits(text, edits);
}

/** The library's own removal takes neighbouring comments with it, and can leave a lone comma. */
function remove(text: string, property: Node | undefined): string {
  if (!property) return text;
  const siblings = property.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(property) - 1];
  const comma = commaAfter(text, property) ?? (previous && commaAfter(text, previous));
  const without = (from: number, to: number): string =>
    comma !== undefined && comma >= from && comma < to
      ? text.slice(from, comma) + text.slice(comma + 1, to)
      : text.slice(from, to);
  const before = without(0, property.offset);
  const after = without(endOf(property), text.length);
  return /^[ \t]*[\r\n]/.test(after) ? before.trimEnd() + after : before + after;
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = jsonc().createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}
