import { randomUUID } from "node:crypto";

/**
 * Runs a command with its output in a real pipe: Node.js gives children sockets, on which `> /dev/stderr` fails.
 * The exit code follows the output down that pipe, so all of it is known to have arrived even while a child
 * in the background holds the pipe open. The traps let both get through when a command runs `kill 0`.
 */
const SCRIPT = `trap : TERM
{ trap : TERM; "$@" 2>&1; printf '\\000%s:%03d' "$0" "$?"; } | { trap '' TERM; PATH=/usr/bin:/bin:$PATH; exec cat; }`;

/** In the environment and not among the arguments, where the command's own `pkill -f` would find it. */
export const COMMAND_VARIABLE = "KEDGE_COMMAND";
const EVALUATE = `eval "unset ${COMMAND_VARIABLE}; $${COMMAND_VARIABLE}"`;
const CODE_DIGITS = 3;
const NOTHING: Buffer = Buffer.alloc(0);

/** How to start one command, and how to read what comes back. */
export class Launcher {
  readonly argv: readonly string[];
  /** Set once the command has ended and its output has been taken. */
  exitCode: number | undefined;
  readonly #trailer: Buffer;
  #undecided = NOTHING;

  constructor(shell: string) {
    const id = randomUUID();
    this.argv = [shell, "-c", SCRIPT, id, shell, "-c", EVALUATE];
    this.#trailer = Buffer.from(`\0${id}:`);
  }

  /** The output in a chunk, without the trailer or what may turn out to be the start of it. */
  take(chunk: Buffer): Buffer {
    if (this.exitCode !== undefined) return chunk;
    const bytes = this.#undecided.length > 0 ? Buffer.concat([this.#undecided, chunk]) : chunk;
    const found = bytes.indexOf(this.#trailer);
    const code = found + this.#trailer.length;
    if (found >= 0 && code + CODE_DIGITS <= bytes.length) {
      this.exitCode = Number(bytes.toString("latin1", code, code + CODE_DIGITS));
      return Buffer.concat([bytes.subarray(0, found), bytes.subarray(code + CODE_DIGITS)]);
    }
    const end = found >= 0 ? found : this.#partialTrailerStart(bytes);
    this.#undecided = bytes.subarray(end);
    return bytes.subarray(0, end);
  }

  #partialTrailerStart(bytes: Buffer): number {
    const last = bytes.subarray(-this.#trailer.length);
    const rest = last.subarray(Math.max(0, last.lastIndexOf(0)));
    return rest.equals(this.#trailer.subarray(0, rest.length)) ? bytes.length - rest.length : bytes.length;
  }
}
