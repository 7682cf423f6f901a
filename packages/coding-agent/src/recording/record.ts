import { appendFileSync, closeSync, mkdirSync, openSync, readSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Model, StreamFn } from "@kedge/agent-core";
import { errorMessage } from "@kedge/agent-core/waiting";
import { KedgeError } from "../errors.js";
import type { SessionParts } from "../session/parts.js";
import { fingerprint } from "./fingerprint.js";
import { inJson, markCwd, RECORDING_VERSION, type RecordingLine } from "./format.js";

/** Shorter values are placeholders, and replacing them would damage ordinary words. */
const MIN_SECRET_LENGTH = 8;

type Parts = Pick<SessionParts, "cwd" | "events" | "registry">;

/** Wraps `send` so that every reply is also written to `path`. An earlier recording is replaced at the first request. */
export function recordTo(path: string, send: StreamFn, { cwd, events, registry }: Parts): StreamFn {
  let started = false;
  const keys = new Set<string>();
  attempt(() => {
    mkdirSync(dirname(path), { recursive: true });
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) throw new Error(`${path} is not a regular file`);
    appendFileSync(path, "");
  });
  if (!mayReplace(path)) {
    throw new KedgeError("config", `${path} exists and is not a recording.`, "Name another file to record to.");
  }

  function attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw new KedgeError("config", `The recording can't be written: ${errorMessage(error)}.`, "Name another file.");
    }
  }

  function write(line: RecordingLine): void {
    let json = markCwd(JSON.stringify(line), inJson(cwd));
    for (const key of [...keys, ...registry.secrets()]) {
      if (key.length >= MIN_SECRET_LENGTH) json = json.replaceAll(inJson(key), "[key removed]");
    }
    attempt(() => (started ? appendFileSync : writeFileSync)(path, `${json}\n`));
    started = true;
  }

  events.add((event) => {
    if (event.type !== "message_end" || event.message.role !== "toolResult" || !started) return;
    const { toolCallId, isError } = event.message;
    write({ type: "tool_result", toolCallId, isError, sha256: fingerprint(event.message, cwd) });
  });

  return async (model, context, options) => {
    if (options?.apiKey) keys.add(options.apiKey);
    if (!started) write({ type: "recording", version: RECORDING_VERSION, model: withoutAddress(model) });
    const stream = await send(model, context, options);
    const saved = stream.result().then((message) => {
      if (message.stopReason !== "aborted") write({ type: "reply", message });
      return message;
    });
    saved.catch(() => {}); // Whoever asks for the result is told.
    return { [Symbol.asyncIterator]: () => stream[Symbol.asyncIterator](), result: () => saved };
  };
}

function mayReplace(path: string): boolean {
  const head = Buffer.alloc(64);
  const file = openSync(path, "r");
  try {
    return /^$|^\{"type":"(recording|reply)"/.test(head.toString("utf8", 0, readSync(file, head)));
  } finally {
    closeSync(file);
  }
}

/** The address and headers may hold credentials. */
function withoutAddress({ baseUrl: _baseUrl, headers: _headers, ...rest }: Model): Partial<Model> {
  return rest;
}
