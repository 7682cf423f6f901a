import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, resolve, sep } from "node:path";
import { realPath } from "../../paths.js";
import { type Action, type FileAction, showWords } from "../actions.js";
import { Globs, isGlob } from "./globs.js";
import { isKnown } from "./words.js";

const MAX_PATH_LENGTH = 4096;
const MAX_FOLDERS = 16;

/** A file as a command names it. */
export type NamedFile = Omit<FileAction, "real">;

/** Works out which files a command line means. Any `cd` in it may or may not have happened by then. */
export class Locator {
  readonly #globs = new Globs();
  #folders: string[];
  #lost = false;

  constructor(cwd: string) {
    this.#folders = [cwd];
  }

  /** Without a folder, the move is to somewhere that can't be told. */
  move(folder?: string): void {
    if (folder === undefined || !isKnown(folder) || /^([-+]|~[^/])/.test(folder) || process.env.CDPATH) {
      this.#lost = true;
      return;
    }
    const reached = this.#folders.map((from) => resolve(from, withHome(folder)));
    const folders = [...new Set([...this.#folders, ...reached])];
    this.#lost ||= folders.length > MAX_FOLDERS;
    this.#folders = folders.slice(0, MAX_FOLDERS);
  }

  locate(file: NamedFile): Action[] {
    const unclear: Action = { kind: "unclear", what: `which file "${showWords([file.path])}" is`, hides: file.kind };
    if (!isKnown(file.path) || file.path.length > MAX_PATH_LENGTH) return file.transparent ? [] : [unclear];

    const named = withHome(file.path);
    // Not `resolve`: the system follows a link before the `..` after it.
    const paths = isAbsolute(named) ? [named] : this.#folders.map((folder) => folder + sep + named);
    const located = (path: string): FileAction => ({ ...file, path: resolve(path), real: realPath(path) });
    if (file.transparent && isGlob(named)) {
      const tooMany: Action = { ...unclear, what: "a glob over too many files", transparent: true };
      return paths.flatMap<Action>((glob) => this.#globs.expand(glob)?.filter(existsSync).map(located) ?? tooMany);
    }
    // Most arguments are not files at all, but one that is to be written need not exist yet.
    if (file.transparent) return paths.filter((path) => file.kind === "write" || existsSync(path)).map(located);

    // Where /proc/self and /dev/fd lead depends on who looks.
    const doubtful = (this.#lost && !isAbsolute(named)) || paths.some((path) => /^\/(proc|dev)\//.test(resolve(path)));
    return [...paths.map(located), ...(doubtful ? [unclear] : [])];
  }
}

function withHome(path: string): string {
  return path.replace(/^~(?=\/|$)/, () => homedir());
}
