import { constants, createReadStream, fstatSync, openSync } from "node:fs";
import { addAbortSignal, type Readable } from "node:stream";
import { errorMessage } from "@kedge/agent-core/waiting";
import { errorCode, KedgeError } from "@kedge/coding-agent/errors";
import { absolutePath } from "@kedge/coding-agent/paths";
import { showNotices } from "./process.js";

const MAX_MEGABYTES = 32;
const SILENCE_MS = 3000;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** A file named on the command line, which may be a pipe, as in `<(git diff)`. */
export async function readFileArgument(path: string, cure: string, signal?: AbortSignal): Promise<Buffer> {
  try {
    // A blocking read of a pipe could not be interrupted.
    const fd = openSync(absolutePath(path), constants.O_RDONLY | constants.O_NONBLOCK);
    const stream = fstatSync(fd).isFIFO()
      ? new (await import("node:net")).Socket({ fd, writable: false })
      : createReadStream("", { fd });
    return await readAll(stream, path, signal);
  } catch (error) {
    if (error instanceof KedgeError || signal?.aborted) throw error;
    throw new KedgeError(
      "config",
      `${path} can't be read: ${CAUSES[errorCode(error) ?? ""] ?? errorMessage(error)}.`,
      cure,
    );
  }
}

/** All of stdin. If it is optional and says nothing for a while, it is passed over; once it has begun, it never is. */
export async function readStdin({ optional, signal }: { optional: boolean; signal: AbortSignal }): Promise<Buffer> {
  const { stdin } = process;
  const silence = new Error("silence");
  let hasBegun = false;
  const onSilence = (): void => {
    if (optional && !hasBegun) stdin.destroy(silence);
    else if (!stdin.isTTY) showNotices([{ severity: "info", message: "Waiting for the end of standard input." }]);
  };
  // Input that came while the process was busy is seen before the verdict.
  let verdict: NodeJS.Immediate | undefined;
  const timer = setTimeout(() => {
    verdict = setImmediate(onSilence);
  }, SILENCE_MS);
  try {
    return await readAll(stdin, "Standard input", signal, () => {
      hasBegun = true;
    });
  } catch (error) {
    if (error !== silence) throw error;
    const message = `Standard input was silent for ${SILENCE_MS / 1000} s and is passed over. Add - to wait for it, or </dev/null not to.`;
    showNotices([{ severity: "warning", message }]);
    return Buffer.alloc(0);
  } finally {
    clearTimeout(timer);
    clearImmediate(verdict);
  }
}

async function readAll(stream: Readable, name: string, signal?: AbortSignal, onData?: () => void): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of signal ? addAbortSignal(signal, stream) : stream) {
    onData?.();
    size += chunk.length;
    if (size > MAX_MEGABYTES * 1024 * 1024) {
      const cure = "Name the file in the message instead, and the agent will read the parts it needs.";
      throw new KedgeError("config", `${name} is larger than ${MAX_MEGABYTES} MB.`, cure);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
