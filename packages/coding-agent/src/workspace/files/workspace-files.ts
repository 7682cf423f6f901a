import { isUtf8 } from "node:buffer";
import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { abortable } from "@kedge/agent-core/waiting";
import { displayPath, isInside } from "../../paths.js";
import { UTF8 } from "../../text/codec.js";
import { decodeText } from "../../text/decode.js";
import { isBinary } from "../../text/detect.js";
import { hasOneLineEnd } from "../../text/lines.js";
import { overwrite } from "../../text/rewrite.js";
import { type Splice, spliceBytes, spliceText } from "../../text/splice.js";
import { formatSize } from "../../text/truncate.js";
import type { Bounds } from "../bounds.js";
import { inTurn } from "./change-queue.js";
import { EditorBuffers, type EditorFiles } from "./editor-buffers.js";
import type { FileInfo, FileSystem } from "./file-system.js";
import { localDisk } from "./local-disk.js";
import { type FileOperations, hostFileSystem } from "./operations.js";
import { KnownVersions, MAX_CHANGE_BYTES, MAX_WHOLE_BYTES, type Snapshot, stampOf } from "./snapshot.js";

/** Enough to tell a large file's kind and encoding. */
const HEAD_BYTES = 64 * 1024;

export interface WorkspaceFilesOptions {
  cwd: string;
  bounds?: Bounds;
  editor?: EditorFiles;
  operations?: Partial<FileOperations>;
}

/** What a tool wants to make of a file. */
export interface Revision {
  splices: Splice[];
  /** Whether the model has thereby spelled out the whole file. */
  whole: boolean;
}

export interface Revised<T> {
  before: Snapshot;
  text: string;
  revision: T;
}

/** One session's view of the files: the disk or the host's, an editor's buffers, the sandbox's bounds, and what was read. */
export class WorkspaceFiles {
  /** @internal */
  readonly disk: FileSystem;
  readonly #options: WorkspaceFilesOptions;
  readonly #buffers: EditorBuffers | undefined;
  readonly #known = new KnownVersions();
  readonly #hosted = new WeakMap<object, WorkspaceFiles>();

  constructor(options: WorkspaceFilesOptions) {
    this.#options = options;
    this.disk = options.operations ? hostFileSystem(options.operations) : localDisk;
    this.#buffers = options.editor && new EditorBuffers(options.editor);
  }

  /**
   * Call before anything that may change files behind an editor's back, and call the result when it has ended.
   * A buffer that lacks such a change is then known to be stale, even for a file that was never read.
   * @internal
   */
  commandStarted(): () => void {
    return this.#buffers?.commandStarted() ?? (() => {});
  }

  /** Notes that a stored conversation shows the model this file as it was at `time`. @internal */
  recall(path: string, time: number): void {
    this.#known.recall(this.disk.realPath(path), time);
  }

  /** The same session's view of a tool's own file system. @internal */
  using(operations: Partial<FileOperations>): WorkspaceFiles {
    const { cwd, bounds } = this.#options;
    const files = this.#hosted.get(operations) ?? new WorkspaceFiles({ cwd, bounds, operations });
    this.#hosted.set(operations, files);
    return files;
  }

  /** Gives the test for whether the sandbox hides a real path. @internal */
  hider(): (real: string) => boolean {
    const hidden = this.#options.bounds?.hidden.map((path) => this.disk.realPath(path)) ?? [];
    return (real) => hidden.some((path) => isInside(path, real));
  }

  /** What is at a path, if the sandbox lets it be seen. @internal */
  async stat(path: string, signal: AbortSignal | undefined): Promise<FileInfo | undefined> {
    if (this.#options.bounds && this.hider()(this.disk.realPath(path))) {
      throw new Error(`The sandbox hides ${this.#name(path)}.`);
    }
    return abortable(this.disk.stat(path), signal);
  }

  /** Takes a snapshot for the model, and remembers that it has seen this version. @internal */
  async read(path: string, signal: AbortSignal | undefined): Promise<Snapshot> {
    const snapshot = await this.#snapshot(path, this.disk.local ? MAX_WHOLE_BYTES : MAX_CHANGE_BYTES, signal);
    this.#known.learn(snapshot);
    return snapshot;
  }

  /** Works out a change without making it. @internal */
  async plan<T extends Revision>(
    path: string,
    revise: (file: Snapshot) => Promise<T>,
    signal: AbortSignal | undefined,
  ): Promise<Revised<T>> {
    const writable = this.#options.bounds?.writable;
    if (writable && !writable.some((root) => isInside(root, this.disk.realPath(path)))) {
      throw new Error(`The sandbox allows writing only in ${writable.join(", ")}, and ${path} leads outside.`);
    }
    const before = await this.#snapshot(path, MAX_CHANGE_BYTES, signal);
    if (before.partial) {
      throw new Error(`${this.#name(path)} is over ${formatSize(MAX_CHANGE_BYTES)}. Change it with a command.`);
    }
    const revision = await revise(before);
    if (revision.whole && this.#known.isOutdated(before)) {
      throw new Error(
        `${this.#name(path)} has changed since you last read it, and overwriting it would lose that change. Read it again first.`,
      );
    }
    return { before, revision, text: spliceText(before.content?.text ?? "", revision.splices) };
  }

  /** Makes a change, after any that are already under way in the same file. @internal */
  async change<T extends Revision>(
    path: string,
    revise: (file: Snapshot) => Promise<T>,
    signal: AbortSignal | undefined,
  ): Promise<Revised<T>> {
    const key = this.disk.local ? (await this.stat(path, signal))?.sharedInode : undefined;
    return inTurn(key ?? this.disk.realPath(path), signal, async () => {
      const revised = await this.plan(path, revise, signal);
      const { before, text, revision } = revised;
      if (stampOf(await this.stat(path, signal)) !== stampOf(before.info)) {
        throw new Error(`Another program is changing ${this.#name(path)}. Read it and try again.`);
      }
      signal?.throwIfAborted();
      if (text !== before.content?.text) await this.#store(revised, signal);
      // An edit does not tell the model what else has changed.
      if (revision.whole || !this.#known.isOutdated(before)) {
        this.#known.learn({ real: before.real, info: await this.disk.stat(path), content: { text } });
      }
      return revised;
    });
  }

  async #snapshot(path: string, maxBytes: number, signal: AbortSignal | undefined): Promise<Snapshot> {
    const info = await this.stat(path, signal);
    if (info?.kind === "folder") throw new Error(`${this.#name(path)} is a folder, not a file.`);
    if (info && info.kind !== "file") throw new Error(`${this.#name(path)} is a ${info.kind}, not a regular file.`);

    const wanted = (info?.size ?? 0) > maxBytes ? HEAD_BYTES : maxBytes + 1;
    const bytes = info && (await abortable(this.disk.read(path, wanted), signal));
    const file = { path, real: this.disk.realPath(path), info, bytes, partial: bytes?.length === wanted };
    if (bytes && (file.partial || isBinary(bytes))) return file;

    const content = bytes && decodeText(bytes);
    // Editors pass text as Unicode, and can't be relied on to decode or save anything else faithfully.
    const shared = !bytes || (bytes.length <= MAX_WHOLE_BYTES && content?.encoding.name === "utf-8" && isUtf8(bytes));
    const onDisk = content && { text: content.text, changedMs: info?.changedMs ?? 0 };
    const standing = shared ? await this.#buffers?.standing(path, onDisk, signal) : undefined;
    if (standing?.state !== "unsaved") return { ...file, content, standing };

    // Editors may hand over every buffer with LF, whatever the file has.
    const text = content ? spliceText(content.text, await overwrite(content.text, standing.text)) : standing.text;
    return { ...file, standing, content: { text, encoding: content?.encoding ?? UTF8 } };
  }

  async #store({ before, text, revision }: Revised<Revision>, signal: AbortSignal | undefined): Promise<void> {
    const { path, standing, content } = before;
    const unsaved = standing?.state === "unsaved" ? standing : undefined;
    const mark = content?.encoding.markLength ? "\ufeff" : "";
    const source = unsaved ? Buffer.from(mark + content?.text) : content && before.bytes;
    const bytes = spliceBytes(source ?? Buffer.alloc(0), content ?? { text: "", encoding: UTF8 }, revision.splices);

    // An editor may drop a mark or even out mixed line ends. That is risked only to keep the person's unsaved work.
    const plain = standing?.state === "saved" && !mark && hasOneLineEnd(text) && bytes.length <= MAX_WHOLE_BYTES;
    if (this.#buffers?.writes && (unsaved || plain)) {
      const readDisk = async (): Promise<string | undefined> => {
        const saved = await this.disk.read(path, MAX_CHANGE_BYTES);
        return saved && decodeText(saved).text;
      };
      try {
        if (!before.bytes && this.disk.local) await mkdir(dirname(path), { recursive: true });
        return await this.#buffers.write(path, unsaved?.marked ? `\ufeff${text}` : text, readDisk, signal);
      } catch (error) {
        // Editors refuse files outside their project. Inside it, a refusal may be the person's own.
        if (unsaved || signal?.aborted || isInside(this.#options.cwd, path)) throw error;
      }
    }
    await abortable(this.disk.write(path, bytes), this.disk.local ? undefined : signal);
  }

  #name(path: string): string {
    return displayPath(path, this.#options.cwd);
  }
}
