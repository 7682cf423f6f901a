import { execFile } from "node:child_process";
import { closeSync, constants, fstatSync, openSync, rmSync } from "node:fs";
import { Socket } from "node:net";
import { promisify } from "node:util";
import { SYSTEM_PATH } from "./find-program.js";
import type { TempFolder } from "./temp-folder.js";

const { O_NOFOLLOW, O_NONBLOCK, O_RDONLY, O_WRONLY } = constants;
const MKFIFO_TIMEOUT_MS = 5000;

export interface Pipe {
  /** A file descriptor for the child. */
  writer: number;
  /** Call once, when the child has its end or could not be started. The reader is then built while the child starts up. */
  read(): Socket;
}

/**
 * Real pipes for commands' output. Node.js gives children sockets, and on Linux `> /dev/stderr` fails on those.
 * Making one takes a process, so a pipe that every writer has let go of is used again.
 */
export class Pipes {
  readonly #temp: TempFolder;
  /** Each keeps a FIFO in being that no longer has a name, and so can't be tampered with. */
  readonly #idle: number[] = [];
  #closed = false;

  constructor(temp: TempFolder) {
    this.#temp = temp;
  }

  /** Undefined where a socket will do, or has to. */
  async open(): Promise<Pipe | undefined> {
    if (process.platform !== "linux") return undefined;
    const fifo = this.#idle.pop() ?? (await this.#makeFifo().catch(() => undefined));
    if (fifo === undefined) return undefined;
    let writer: number | undefined;
    try {
      writer = openSync(`/proc/self/fd/${fifo}`, O_WRONLY);
      return this.#pipe(fifo, writer, openSync(`/proc/self/fd/${fifo}`, O_RDONLY | O_NONBLOCK));
    } catch {
      for (const fd of [fifo, writer]) if (fd !== undefined) closeSync(fd);
      return undefined;
    }
  }

  close(): void {
    this.#closed = true;
    for (const fifo of this.#idle.splice(0)) closeSync(fifo);
  }

  #pipe(fifo: number, writer: number, fd: number): Pipe {
    const read = (): Socket => {
      closeSync(writer);
      const reader = new Socket({ fd, writable: false });
      return reader.once("close", () =>
        reader.readableEnded && !this.#closed ? this.#idle.push(fifo) : closeSync(fifo),
      );
    };
    return { writer, read };
  }

  async #makeFifo(): Promise<number> {
    const path = this.#temp.newPath("output", "fifo");
    try {
      await promisify(execFile)("mkfifo", [path], { env: { PATH: SYSTEM_PATH }, timeout: MKFIFO_TIMEOUT_MS });
      const fd = openSync(path, O_RDONLY | O_NONBLOCK | O_NOFOLLOW);
      if (fstatSync(fd).isFIFO()) return fd;
      closeSync(fd);
      throw new Error(`${path} is not a FIFO.`);
    } finally {
      rmSync(path, { force: true });
    }
  }
}
