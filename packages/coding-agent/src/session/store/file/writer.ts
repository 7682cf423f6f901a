import {
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  fsync,
  ftruncateSync,
  openSync,
  type Stats,
  writeFileSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { KedgeError, type Notice } from "../../../errors.js";
import { type FileLock, tryLock } from "../../../storage/file-lock.js";
import { PRIVATE_FILE } from "../../../storage/private-file.js";
import type { SessionHeader } from "../../tree/entries.js";
import { sessionExists, sessionInUse, sessionTakenOver } from "../errors.js";
import { toJsonLines } from "../jsonl/lines.js";
import type { SessionWriter } from "../store.js";
import { checkSize, revisionOf, storageError } from "./read.js";
import { mendEnd, upgrade } from "./repair.js";
import { forgetSummary, saveSummary } from "./summary.js";

/** Appends to one session file under its lock. Everything but the wait in `sync` is done on return. */
export class FileWriter implements SessionWriter {
  readonly notices: Notice[] = [];
  readonly #path: string;
  readonly #lock: FileLock;
  readonly #fd: number;
  /** The file as this writer left it. */
  #stats: Stats;
  #folderSynced = false;
  #syncing: Promise<unknown> | undefined;
  #released = false;

  /** Opens the session at `path`, or with `header`, starts one there. */
  static open(path: string, header?: SessionHeader): FileWriter {
    let lock: FileLock | undefined;
    try {
      const attempt = tryLock(path);
      lock = attempt.lock;
      if (!attempt.lock) throw sessionInUse(path, attempt.holder);
      return new FileWriter(path, attempt.lock, header);
    } catch (error) {
      lock?.release();
      throw storageError(error, "write", path);
    }
  }

  private constructor(path: string, lock: FileLock, header?: SessionHeader) {
    this.#path = path;
    this.#lock = lock;
    if (header) forgetSummary(path);
    else this.notices.push(...upgrade(path));
    this.#fd = openSync(path, constants.O_RDWR | constants.O_APPEND | (header ? constants.O_CREAT : 0), PRIVATE_FILE);
    try {
      this.#stats = fstatSync(this.#fd);
      if (header && this.#stats.size > 0) throw sessionExists(path);
      if (this.#stats.mode & 0o077) bestEffort(() => fchmodSync(this.#fd, PRIVATE_FILE));
      if (header) this.append([header]);
      else this.#mendEnd(this.#stats.size);
    } catch (error) {
      closeSync(this.#fd);
      throw error;
    }
  }

  get revision(): string {
    return revisionOf(this.#stats);
  }

  append(records: object[]): void {
    try {
      const { size } = this.#checkOwnership();
      // Programs that know nothing of the lock may have written too.
      if (size !== this.#stats.size) this.#mendEnd(size);
      this.#writeAllOrNothing(records);
      this.#stats = fstatSync(this.#fd);
    } catch (error) {
      throw storageError(error, "write", this.#path);
    }
  }

  async sync(): Promise<void> {
    try {
      this.#checkOwnership();
      this.#saveSummary();
      const syncing = promisify(fsync)(this.#fd);
      this.#syncing = Promise.allSettled([this.#syncing, syncing]).then(() => {});
      await Promise.all([syncing, this.#folderSynced || syncFolder(dirname(this.#path))]);
      this.#folderSynced = true;
    } catch (error) {
      throw storageError(error, "write", this.#path);
    }
  }

  release(): void {
    if (this.#released) return;
    this.#released = true;
    if (this.#lock.isHeld()) this.#saveSummary();
    bestEffort(() => this.#lock.release());
    const close = (): void => bestEffort(() => closeSync(this.#fd));
    if (this.#syncing) this.#syncing.then(close);
    else close();
  }

  #checkOwnership(): Stats {
    const stats = this.#released ? undefined : fstatSync(this.#fd);
    if (stats?.nlink === 0) {
      const explanation = `The session file ${this.#path} was deleted or replaced while it was open.`;
      throw new KedgeError("storage", explanation, "Fork the session to save it again.");
    }
    if (!stats || !this.#lock.isHeld()) throw sessionTakenOver(this.#path);
    return stats;
  }

  #writeAllOrNothing(records: object[]): void {
    let size = this.#stats.size;
    try {
      for (const piece of toJsonLines(records)) {
        size += Buffer.byteLength(piece);
        checkSize(this.#path, size);
        writeFileSync(this.#fd, piece);
      }
    } catch (error) {
      // If this fails too, the next append finds a torn line and sets it aside.
      bestEffort(() => ftruncateSync(this.#fd, this.#stats.size));
      throw error;
    }
  }

  #mendEnd(size: number): void {
    this.notices.push(...mendEnd(this.#path, this.#fd, size));
    this.#stats = fstatSync(this.#fd);
  }

  #saveSummary(): void {
    bestEffort(() => saveSummary(this.#path, this.#fd, this.#stats.size));
  }
}

/** A new file's name is durable only once its folder is. Windows and some file systems can't sync a folder. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}

function bestEffort(work: () => void): void {
  try {
    work();
  } catch {
    // No entry depends on it.
  }
}
