import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { errorMessage } from "@kedge/agent-core/waiting";
import { errorCode, KedgeError, type Notice } from "../errors.js";
import { decodeAs } from "../text/codec.js";
import { decodeText } from "../text/decode.js";
import { warning } from "./warning.js";

const MB = 1024 * 1024;
const UTF8_SEQUENCE_OR_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** The text of a file that a person wrote, in whatever encoding they saved it. Undefined if there is no such file. */
export function readTextFile(path: string, maxMegabytes: number, notices: Notice[] = []): string | undefined {
  const refusal = (reason: string, cure: string): KedgeError =>
    new KedgeError("config", `${path} can't be read: ${reason}.`, cure);
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw refusal("it is not a regular file", "Replace it with one.");
    if (stats.size > maxMegabytes * MB) throw refusal(`it is larger than ${maxMegabytes} MB`, "Shorten it.");
    const bytes = readFileSync(path);
    const { text, encoding } = decodeText(bytes);
    if (encoding.guessed)
      notices.push(warning(`${path} is not UTF-8, and was read as ${encoding.name}. Save it as UTF-8 to be sure.`));
    return encoding.name === "utf-8" && !isUtf8(bytes) ? withStrayBytes(bytes.subarray(encoding.markLength)) : text;
  } catch (error) {
    if (error instanceof KedgeError) throw error;
    if (errorCode(error) === "ENOTDIR") return undefined;
    throw refusal(errorMessage(error), "Check the file and its permissions.");
  }
}

/** UTF-8 in which a Windows editor left letters of its own code page. */
function withStrayBytes(bytes: Buffer): string {
  const decode = (run: string): string =>
    decodeAs(run.length > 1 ? "utf-8" : "windows-1252", Buffer.from(run, "latin1"));
  return bytes.toString("latin1").replace(UTF8_SEQUENCE_OR_BYTE, decode);
}
