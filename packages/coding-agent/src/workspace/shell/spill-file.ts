import { closeSync, writeFileSync } from "node:fs";
import type { TempFolder } from "./temp-folder.js";

const MAX_BYTES = 32 * 1024 * 1024;

/** Keeps output that is too long to show, from its start up to a cap. A full disk cuts it short and stops nothing. */
export class SpillFile {
  /** Undefined if the file could not be made. */
  readonly path: string | undefined;
  size = 0;
  #fd: number | undefined;

  constructor(temp: TempFolder) {
    try {
      ({ path: this.path, fd: this.#fd } = temp.open("output", "log"));
    } catch {
      this.path = undefined;
    }
  }

  /** Synchronous, so that a fast command waits for the disk and nothing piles up in memory. */
  write(bytes: Uint8Array): void {
    if (this.#fd === undefined) return;
    const part = bytes.subarray(0, MAX_BYTES - this.size);
    try {
      writeFileSync(this.#fd, part);
      this.size += part.length;
      if (this.size === MAX_BYTES) this.close();
    } catch {
      this.close();
    }
  }

  close(): void {
    if (this.#fd !== undefined) closeSync(this.#fd);
    this.#fd = undefined;
  }
}
