import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import type { DecodedText } from "../../text/decode.js";
import { toLf } from "../../text/lines.js";
import type { Standing } from "./editor-buffers.js";
import type { FileInfo } from "./file-system.js";

/** A local file above this size is read in slices, and never goes through an editor. */
export const MAX_WHOLE_BYTES = 4 * 1024 * 1024;
export const MAX_CHANGE_BYTES = 64 * 1024 * 1024;
const MAX_KNOWN_FILES = 10_000;

/** A file at one moment. Nothing need be at its path. */
export interface Snapshot {
  path: string;
  real: string;
  info?: FileInfo;
  /** All of the file, or its start if `partial`. Undefined if it is not on disk. */
  bytes?: Buffer;
  partial: boolean;
  /** Its current text, which may be an editor's. Undefined if it is missing, binary or partial. */
  content?: DecodedText;
  /** Undefined if no editor has a say in this file. */
  standing?: Standing;
}

type Versioned = Pick<Snapshot, "real" | "info" | "bytes"> & { content?: { text: string } };

/** The version of each file that the model has read or written. */
export class KnownVersions {
  readonly #versions = new Map<string, string | undefined>();
  /** For files that the model saw in an earlier process, only the time is known. */
  readonly #seenAt = new Map<string, number>();

  recall(real: string, time: number): void {
    this.#seenAt.set(real, time);
  }

  learn(file: Versioned): void {
    this.#versions.delete(file.real);
    this.#versions.set(file.real, versionOf(file));
    if (this.#versions.size > MAX_KNOWN_FILES) this.#versions.delete(this.#versions.keys().next().value as string);
  }

  /** Whether the model knows another version than this one. Nothing is lost by writing a file that is gone. */
  isOutdated(file: Versioned): boolean {
    const version = versionOf(file);
    if (version === undefined) return false;
    if (this.#versions.has(file.real)) return this.#versions.get(file.real) !== version;
    return Math.floor(file.info?.modifiedMs ?? 0) > (this.#seenAt.get(file.real) ?? Infinity);
  }
}

/** Text is known by its content, so saving or touching it is no change. Anything else is known by its size and time. */
function versionOf({ info, bytes, content }: Versioned): string | undefined {
  if (!content) return bytes && stampOf(info);
  if (info && info.size > MAX_WHOLE_BYTES) return stampOf(info);
  return createHash("sha1").update(toLf(content.text)).digest("hex");
}

export function stampOf(info: FileInfo | undefined): string | undefined {
  return info && `${info.size}:${info.modifiedMs}`;
}

/** What the model should know about where a file's text came from. */
export function remarksOn({ bytes, content, standing }: Snapshot): string[] {
  if (content?.encoding.guessed)
    return [`This file is not UTF-8. It is read and written as ${content.encoding.name}, a guess.`];
  if (bytes && content?.text.includes("\ufffd") && content.encoding.name === "utf-8" && !isUtf8(bytes)) {
    return ["This file has bytes that are not valid UTF-8, shown as \ufffd. Edits around them keep them."];
  }
  if (standing?.state !== "conflict") return [];
  return ["This is the file on disk. The editor's buffer lacks its latest change, and was left alone."];
}
