import { errorMessage } from "@kedge/agent-core/waiting";
import { KedgeError } from "../errors.js";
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
      const document = readJsonFile(path);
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
  if (value === undefined) return remove(text, path);
  const { applyEdits, findNodeAtLocation, modify, parseTree } = jsonc();
  const root = parseTree(text);
  const parent = path.slice(0, -1);
  const inObject = parent.length === 0 || (root && findNodeAtLocation(root, parent)?.type === "object");
  if (!inObject) return applyEdit(text, [parent, { [path.at(-1) as string]: value }]);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.includes("\t"), tabSize: indent.length };
  return applyEdits(text, modify(text, path, value, { formattingOptions }));
}

/** The library's own removal takes neighbouring comments with it, and can leave a lone comma. */
function remove(text: string, path: string[]): string {
  const { findNodeAtLocation, parseTree, stripComments } = jsonc();
  const root = parseTree(text);
  const property = root && findNodeAtLocation(root, path)?.parent;
  if (!property) return text;
  const end = property.offset + property.length;
  const bare = stripComments(text, " ");
  const commaAfter = /^\s*,/.exec(bare.slice(end))?.[0].length;
  const head = bare.slice(0, property.offset).trimEnd();
  const cut = (part: string, index: number): string => part.slice(0, index) + part.slice(index + 1);

  let before = text.slice(0, property.offset);
  let after = text.slice(end);
  if (commaAfter) after = cut(after, commaAfter - 1);
  else if (head.endsWith(",")) before = cut(before, head.length - 1);
  return /^[ \t]*[\r\n]/.test(after) ? before.trimEnd() + after : before + after;
}
