import { createHash, randomUUID } from "node:crypto";
import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { readdir, readFile, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { deflate, inflate } from "node:zlib";

const DAY_MS = 86_400_000;
const STORE_NAME = /^until-(\d{4}-\d\d-\d\d)$/;

/** Outranks every `.gitattributes`, so that git stores a file's bytes as they are. */
const ATTRIBUTES = "* -text -ident !eol !filter !working-tree-encoding\n";
/** For workspaces whose `.gitignore` is missing, or lies in a folder above. */
const EXCLUDES = "node_modules/\n.venv/\n__pycache__/\n";
const CONFIG = `[core]
  repositoryformatversion = 0
  filemode = ${process.platform !== "win32"}
  ignorecase = ${process.platform === "win32" || process.platform === "darwin"}
  looseCompression = 1
  longpaths = true
  protectNTFS = false
  protectHFS = false
`;

/**
 * A git directory of our own, shared by all sessions and named after the day it may be deleted.
 * Pruning drops whole stores, so there are no refs, no garbage collection and no locks; and since
 * objects stay loose, saving or restoring one file needs no git.
 */
export class Store {
  readonly name: string;
  readonly path: string;

  constructor(dir: string, name: string) {
    this.name = name;
    this.path = join(dir, name);
  }

  /** The store that takes today's checkpoints, and keeps them between one and two times `days`. */
  static current(dir: string, days: number): Store {
    const periodMs = Math.min(Math.max(Math.ceil(days), 1), 36_500) * DAY_MS;
    const expiry = new Date((Math.floor(Date.now() / periodMs) + 2) * periodMs);
    const store = new Store(dir, `until-${expiry.toISOString().slice(0, 10)}`);
    if (!existsSync(join(store.path, "HEAD"))) store.#create();
    return store;
  }

  /** A store by a name that comes from a session file. */
  static named(dir: string, name: string): Store | undefined {
    return STORE_NAME.test(name) ? new Store(dir, name) : undefined;
  }

  static async prune(dir: string): Promise<void> {
    for (const name of await readdir(dir)) {
      const expiry = Date.parse(STORE_NAME.exec(name)?.[1] ?? "");
      if (expiry < Date.now()) await rm(join(dir, name), { recursive: true, force: true });
    }
  }

  /** Stores bytes as a git blob and returns its id. */
  async save(bytes: Uint8Array): Promise<string> {
    const object = Buffer.concat([Buffer.from(`blob ${bytes.length}\0`), bytes]);
    const id = sha1(object);
    const path = this.#objectPath(id);
    if (!statSync(path, { throwIfNoEntry: false })?.size) {
      this.write(path, await promisify(deflate)(object, { level: 1 }));
    }
    return id;
  }

  async load(id: string): Promise<Buffer> {
    const object = await promisify(inflate)(await readFile(this.#objectPath(id)));
    if (sha1(object) !== id) throw new Error("the saved copy is damaged");
    return object.subarray(object.indexOf(0) + 1);
  }

  /** Writes a file in the store, all at once as other processes see it. */
  write(path: string, content: string | Uint8Array): void {
    const draft = this.scratchPath();
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(draft, content, { mode: 0o600 });
    renameSync(draft, path);
  }

  scratchPath(): string {
    return join(this.path, `scratch-${randomUUID()}`);
  }

  /** The time by the file system's clock, which runs a few milliseconds behind `Date.now()`. */
  now(): number {
    // Not truncated, since ext4 starts writing a truncated file to disk as it is closed.
    const fd = openSync(join(this.path, "clock"), constants.O_WRONLY | constants.O_CREAT);
    try {
      writeFileSync(fd, ".");
      return fstatSync(fd).mtimeMs;
    } finally {
      closeSync(fd);
    }
  }

  #objectPath(id: string): string {
    return join(this.path, "objects", id.slice(0, 2), id.slice(2));
  }

  /** What `git init` would do, without the process or the user's templates. HEAD comes last and marks it done. */
  #create(): void {
    for (const folder of ["objects", "refs"]) mkdirSync(join(this.path, folder), { recursive: true, mode: 0o700 });
    this.write(join(this.path, "config"), CONFIG);
    this.write(join(this.path, "info", "attributes"), ATTRIBUTES);
    this.write(join(this.path, "info", "exclude"), EXCLUDES);
    this.write(join(this.path, "HEAD"), "ref: refs/heads/none\n");
  }
}

export function sha1(data: string | Uint8Array): string {
  return createHash("sha1").update(data).digest("hex");
}
