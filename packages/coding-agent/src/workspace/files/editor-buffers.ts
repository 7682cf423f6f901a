import { abortable } from "@kedge/agent-core/waiting";
import { toLf } from "../../text/lines.js";

/** How an editor's open buffers come into a session. Paths are absolute. */
export interface EditorFiles {
  /** The file's text with its unsaved changes. Undefined if the editor has no such file. */
  readText?(path: string, signal: AbortSignal): Promise<string | undefined>;
  writeText?(path: string, text: string, signal: AbortSignal): Promise<void>;
}

const READ_DEADLINE_MS = 10_000;
/** Long enough for an editor that formats on saving, or has the person confirm. */
const WRITE_DEADLINE_MS = 300_000;
const MAX_REMEMBERED_LENGTH = 16 * 1024 * 1024;
const MAX_COMMANDS = 1000;
/** File times come from a coarser clock than `Date.now()`. */
const CLOCK_SLACK_MS = 10;

/** How an editor's buffer stands to the file on disk. */
export type Standing =
  /** The same text, or an older one with nothing unsaved in it. */
  | { state: "saved" }
  /** It is the file's current text. */
  | { state: "unsaved"; text: string; marked: boolean }
  /** It lacks a change on disk, and may hold unsaved work too. Neither may replace the other. */
  | { state: "conflict" }
  /** The editor did not say. */
  | { state: "unknown" };

export interface DiskText {
  text: string;
  changedMs: number;
}

/** Both texts from when a buffer was last known to be current. */
interface LastCurrent {
  buffer: string;
  /** Undefined if there was no file, and null if a command had changed it before it was first seen. */
  disk: string | undefined | null;
}

/** Decides whether a buffer that differs from the disk is ahead of it or behind it. */
export class EditorBuffers {
  readonly #editor: EditorFiles;
  /** By path, the least recently used first. */
  readonly #lastCurrent = new Map<string, LastCurrent>();
  readonly #commands: { start: number; end: number }[] = [];
  #rememberedLength = 0;

  constructor(editor: EditorFiles) {
    this.#editor = editor;
  }

  get writes(): boolean {
    return this.#editor.writeText !== undefined;
  }

  commandStarted(): () => void {
    const command = { start: Date.now() - CLOCK_SLACK_MS, end: Number.POSITIVE_INFINITY };
    if (this.#commands.push(command) > MAX_COMMANDS) this.#commands.shift();
    return () => {
      command.end = Date.now() + 1;
    };
  }

  async standing(path: string, file: DiskText | undefined, signal: AbortSignal | undefined): Promise<Standing> {
    if (!this.#editor.readText) return { state: "saved" };
    const answer = await withDeadline(READ_DEADLINE_MS, signal, async (signal) =>
      this.#editor.readText?.(path, signal),
    ).catch(() => signal?.throwIfAborted());
    // Some editors answer with an empty buffer for a file that does not exist.
    if (!file && !answer) return { state: "saved" };
    if (typeof answer !== "string") return { state: "unknown" };

    const text = answer.replace(/^\ufeff/, "");
    const [buffer, disk] = [toLf(text), file && toLf(file.text)];
    const last = this.#lastCurrent.get(path);
    // A file that is gone has no time to tell by, so any command may have removed it.
    const byCommand = this.#commands.some(
      ({ start, end }) => !file || (start <= file.changedMs && file.changedMs <= end),
    );
    const current =
      buffer === disk ||
      (last ? last.disk === disk || includesChange(buffer, last.buffer, disk ?? "", byCommand) : !byCommand);
    if (current) {
      this.#remember(path, buffer, disk);
      return buffer === disk ? { state: "saved" } : { state: "unsaved", text, marked: text !== answer };
    }
    if (!last) this.#remember(path, buffer, null);
    return { state: buffer === last?.buffer && buffer === last.disk ? "saved" : "conflict" };
  }

  /** `readDisk` tells what the editor made of it, since not every editor saves at once. */
  async write(
    path: string,
    text: string,
    readDisk: () => Promise<string | undefined>,
    signal: AbortSignal | undefined,
  ): Promise<void> {
    await withDeadline(WRITE_DEADLINE_MS, signal, async (signal) => this.#editor.writeText?.(path, text, signal));
    const disk = await readDisk();
    this.#remember(path, toLf(text.replace(/^\ufeff/, "")), disk && toLf(disk));
  }

  #remember(path: string, buffer: string, disk: LastCurrent["disk"]): void {
    this.#forget(path);
    this.#lastCurrent.set(path, { buffer, disk: disk === buffer ? buffer : disk });
    this.#rememberedLength += buffer.length;
    for (const oldest of this.#lastCurrent.keys()) {
      if (this.#rememberedLength <= MAX_REMEMBERED_LENGTH) break;
      this.#forget(oldest);
    }
  }

  #forget(path: string): void {
    this.#rememberedLength -= this.#lastCurrent.get(path)?.buffer.length ?? 0;
    this.#lastCurrent.delete(path);
  }
}

/**
 * Whether the buffer has taken in the change that led from `base` to the text on disk. A command's change must be
 * there in full. Any other is most likely the person's own save, which they may have typed over since.
 */
function includesChange(buffer: string, base: string, disk: string, inFull: boolean): boolean {
  if (buffer === base) return false;
  const [fromBase, fromDisk, change] = [distance(buffer, base), distance(buffer, disk), distance(disk, base)];
  return change > 0 && (inFull ? fromBase === fromDisk + change : fromDisk <= fromBase);
}

/** How many lines one text has that the other lacks, both ways. */
function distance(a: string, b: string): number {
  const surplus = new Map<string, number>();
  for (const line of a.split("\n")) surplus.set(line, (surplus.get(line) ?? 0) + 1);
  for (const line of b.split("\n")) surplus.set(line, (surplus.get(line) ?? 0) - 1);
  return [...surplus.values()].reduce((sum, count) => sum + Math.abs(count), 0);
}

async function withDeadline<T>(
  ms: number,
  outer: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(new Error(`The editor did not answer within ${ms / 1000} s.`)), ms);
  const signal = outer ? AbortSignal.any([outer, deadline.signal]) : deadline.signal;
  try {
    return await abortable(work(signal), signal);
  } finally {
    clearTimeout(timer);
  }
}
