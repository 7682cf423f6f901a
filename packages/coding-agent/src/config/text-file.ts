import { readFileSync, statSync } from "node:fs";
import { errorMessage } from "@kedge/agent-core/waiting";
import { errorCode, KedgeError } from "../errors.js";
import { decodeText } from "../text/decode.js";

const MB = 1024 * 1024;

/** The text of a file that a person wrote, in whatever encoding they saved it. Undefined if there is no such file. */
export function readTextFile(path: string, maxMegabytes: number): string | undefined {
  const refusal = (reason: string, cure: string): KedgeError =>
    new KedgeError("config", `${path} can't be read: ${reason}.`, cure);
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw refusal("it is not a regular file", "Replace it with one.");
    if (stats.size > maxMegabytes * MB) throw refusal(`it is larger than ${maxMegabytes} MB`, "Shorten it.");
    return decodeText(readFileSync(path)).text;
  } catch (error) {
    if (error instanceof KedgeError) throw error;
    if (errorCode(error) === "ENOTDIR") return undefined;
    throw refusal(errorMessage(error), "Check the file and its permissions.");
  }
}
