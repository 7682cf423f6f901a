import { existsSync, readdirSync, rmSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import { getAgentDir } from "../../../config/agent-dir.js";
import { errorCode, type Notice } from "../../../errors.js";
import { absolutePath } from "../../../paths.js";
import { lockHolder } from "../../../storage/file-lock.js";
import type { SessionHeader } from "../../tree/entries.js";
import { sessionExists, sessionInUse, sessionNotFound } from "../errors.js";
import { type Place, pageOf, pagingOf, placesAfter, sessionInfo } from "../listing.js";
import type { SessionInfo, SessionPage, SessionQuery, SessionStore, SessionWriter, StoredSession } from "../store.js";
import { BLOCK_BYTES } from "./bytes.js";
import { companionsOf, EXTENSION, fileNameFor, folderNameFor, isFolderName } from "./layout.js";
import { readHeader, readSessionFile, storageError, withFile } from "./read.js";
import { readSummary, SMALL_FILE_BYTES } from "./summary.js";
import { FileWriter } from "./writer.js";

/** What one list may read, shared among its files. */
const LIST_BYTES = 16 << 20;
const FILES_PER_TICK = 256;
const ORDER_KEPT_MS = 10_000;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

type FilePlace = Place & { path: string; stats: Stats };

export interface FileSessionStoreOptions {
  /** Sessions go in its `sessions` folder, with a folder in that for each working folder. Default: `getAgentDir()`. */
  agentDir?: string;
  /** One folder for all sessions instead. */
  dir?: string;
}

/** Sessions as JSONL files. `read` and `acquire` also take the path of a file that lies elsewhere. */
export class FileSessionStore implements SessionStore {
  readonly #root: string;
  readonly #flat: boolean;
  /** The order behind the last page. Without it, every page of a long list would look at every file again. */
  #order: { cwd?: string; nextCursor: string; until: number; places: FilePlace[] } | undefined;

  constructor({ agentDir, dir }: FileSessionStoreOptions = {}) {
    this.#root = absolutePath(dir || join(agentDir ?? getAgentDir(), "sessions"));
    this.#flat = Boolean(dir);
  }

  /** @internal The store that a file belongs to, going by where it lies. */
  static around(file: string): FileSessionStore {
    const dir = dirname(file);
    const nested = isFolderName(basename(dir)) && basename(dirname(dir)) === "sessions";
    return new FileSessionStore(nested ? { agentDir: dirname(dirname(dir)) } : { dir });
  }

  async list(query: SessionQuery = {}): Promise<SessionPage> {
    const { after, limit } = pagingOf(query);
    const cwd = query.cwd && absolutePath(query.cwd);
    const kept = this.#order;
    const goesOn = kept && kept.nextCursor === query.cursor && kept.cwd === cwd && Date.now() < kept.until;
    const places = placesAfter(after, goesOn ? kept.places : this.#files(cwd).flatMap(placeOf));
    const share = Math.floor(LIST_BYTES / Math.min(limit, places.length));
    const allowance = Math.min(Math.max(share, SMALL_FILE_BYTES), BLOCK_BYTES);
    const found: (Place & { info: SessionInfo })[] = [];
    for (const [index, place] of places.entries()) {
      const info = infoOf(place, allowance, cwd);
      if (info && found.push({ time: place.time, key: place.key, info }) > limit) break;
      if ((index + 1) % FILES_PER_TICK === 0) await breathe();
    }
    const page = pageOf(found, limit);
    const { nextCursor } = page;
    this.#order = nextCursor ? { cwd, nextCursor, until: Date.now() + ORDER_KEPT_MS, places } : undefined;
    return page;
  }

  async find(id: string): Promise<SessionInfo | undefined> {
    const path = this.#fileWithId(id);
    return path ? infoOf({ path }, BLOCK_BYTES) : undefined;
  }

  async read(idOrPath: string): Promise<StoredSession> {
    return readSessionFile(this.#locate(idOrPath));
  }

  create(header: SessionHeader, path: string = this.fileFor(header)): SessionWriter {
    // Only an id that someone chose is worth a search through every folder.
    if (!UUID.test(header.id) && this.#fileWithId(header.id)) throw sessionExists(header.id);
    return FileWriter.open(path, header);
  }

  acquire(idOrPath: string): SessionWriter {
    return FileWriter.open(this.#locate(idOrPath));
  }

  async delete(id: string): Promise<boolean> {
    const path = this.#fileWithId(id);
    if (!path) return false;
    try {
      const holder = lockHolder(path);
      if (holder) throw sessionInUse(path, holder);
      for (const file of [...Object.values(companionsOf(path)), path]) rmSync(file, { force: true });
      return true;
    } catch (error) {
      throw storageError(error, "delete", path);
    }
  }

  fileFor(header: SessionHeader): string {
    return join(this.#folderFor(header.cwd), fileNameFor(header));
  }

  /** @internal The file of a folder's last changed session, with a warning if newer files could not be read. */
  newest(workingFolder: string): { path: string | undefined; notices: Notice[] } {
    const cwd = absolutePath(workingFolder);
    const skipped: string[] = [];
    for (const { path, stats } of placesAfter(undefined, this.#files(cwd).flatMap(placeOf))) {
      const header = headerOf(path);
      if (belongsTo(header, cwd)) return { path, notices: skippedNotices(skipped, "an older session goes on") };
      if (!header && stats.isFile() && stats.size > 0) skipped.push(path);
    }
    return { path: undefined, notices: skippedNotices(skipped, "a new session starts") };
  }

  #locate(idOrPath: string): string {
    const isPath = /[\\/]/.test(idOrPath) || idOrPath.endsWith(EXTENSION);
    const path = isPath ? absolutePath(idOrPath) : this.#fileWithId(idOrPath);
    if (!path || !existsSync(path)) throw sessionNotFound(idOrPath);
    return path;
  }

  /** A file is named after its id, unless someone chose another name for it. */
  #fileWithId(id: string): string | undefined {
    const files = this.#files();
    const hasId = (path: string): boolean => headerOf(path)?.id === id;
    return files.find((path) => path.endsWith(`_${id}${EXTENSION}`) && hasId(path)) ?? files.find(hasId);
  }

  #folderFor(cwd: string): string {
    return this.#flat ? this.#root : join(this.#root, folderNameFor(cwd));
  }

  #files(cwd?: string): string[] {
    const folders = cwd || this.#flat ? [this.#folderFor(cwd ?? "")] : pathsIn(this.#root);
    return folders.flatMap(pathsIn).filter((path) => path.endsWith(EXTENSION));
  }
}

function pathsIn(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => folder + sep + name);
  } catch (error) {
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return [];
    throw storageError(error, "read", folder);
  }
}

function placeOf(path: string): FilePlace | [] {
  const stats = unlessUnreadable(() => statSync(path));
  return stats ? { path, stats, time: stats.mtimeMs, key: path.slice(path.lastIndexOf(sep) + 1) } : [];
}

function headerOf(path: string): SessionHeader | undefined {
  return unlessUnreadable(() => withFile(path, readHeader));
}

function infoOf(
  { path, stats }: { path: string; stats?: Stats },
  allowance: number,
  cwd?: string,
): SessionInfo | undefined {
  const describe = (fd: number, { size, mtimeMs }: Stats): SessionInfo | undefined => {
    const header = readHeader(fd);
    if (!header || !belongsTo(header, cwd)) return undefined;
    return sessionInfo(path, header, readSummary(path, fd, size, allowance), mtimeMs);
  };
  return unlessUnreadable(() => withFile(path, describe, stats));
}

function belongsTo(header: SessionHeader | undefined, cwd: string | undefined): boolean {
  if (!header) return false;
  return !cwd || !header.cwd || header.cwd === cwd || absolutePath(header.cwd) === cwd;
}

function skippedNotices([newest, ...older]: string[], instead: string): Notice[] {
  if (!newest) return [];
  const others = older.length > 0 ? ` The same goes for ${older.length} more.` : "";
  const problem = `${newest} can't be read, or its first line is damaged, so ${instead} instead.${others}`;
  return [{ severity: "warning", message: `${problem} To continue it, mend its first line or its permissions.` }];
}

/** One bad or vanished file must not hide the others. */
function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (errorCode(error) === "EMFILE") throw storageError(error, "read", "the sessions");
    return undefined;
  }
}
