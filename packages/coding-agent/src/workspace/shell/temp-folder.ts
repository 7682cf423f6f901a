import { randomUUID } from "node:crypto";
import { lstatSync, mkdirSync, openSync, rmSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { realPath } from "../../paths.js";

const MAX_FILES = 32;

/** A folder that only this user can enter, made when it is first needed. */
export class TempFolder {
  readonly path = join(realPath(tmpdir()), `kedge-${randomUUID().slice(-12)}`);
  readonly #files: string[] = [];

  /** Checked at each use, because a command or a cleaner may have removed it. */
  ensure(): void {
    mkdirSync(this.path, { recursive: true, mode: 0o700 });
    const stats = lstatSync(this.path);
    if (!stats.isDirectory() || stats.uid !== (process.getuid?.() ?? stats.uid)) {
      throw new Error(`The temporary folder ${this.path} was replaced by someone else's. Start a new session.`);
    }
  }

  newPath(kind: string, extension: string): string {
    this.ensure();
    return join(this.path, `${kind}-${randomUUID().slice(0, 8)}.${extension}`);
  }

  /** Opens a new private file for writing. The oldest makes room for it. */
  open(kind: string, extension: string): { path: string; fd: number } {
    const path = this.newPath(kind, extension);
    for (const old of this.#files.splice(0, this.#files.length + 1 - MAX_FILES)) rmSync(old, { force: true });
    const fd = openSync(path, "wx", 0o600);
    this.#files.push(path);
    return { path, fd };
  }

  async remove(): Promise<void> {
    // A command may have left something there that can't be removed, which is no reason to fail a dispose.
    await rm(this.path, { recursive: true, force: true, maxRetries: 2 }).catch(() => {});
  }
}
