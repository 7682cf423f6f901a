import { join } from "node:path";
import { AuthStorage, discoverModels } from "kedge";
import { folder } from "../../../../test/support/folders.js";

/** An agent folder and a project, each holding the given files. */
export function places({ user = {}, project = {} } = {}) {
  return { agentDir: folder(user), cwd: folder(project) };
}

/** A registry over a models.json with these providers, and an auth.json with these credentials. */
export function registryOf(providers = {}, credentials = {}) {
  const agentDir = folder({ "models.json": { providers }, "auth.json": credentials });
  return discoverModels(AuthStorage.create(join(agentDir, "auth.json")), agentDir);
}

export const messages = ({ notices }) => notices.map(({ message }) => message);

/** The ways in which editors save the same text. */
export const SAVED_AS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  "one stray Windows letter": (text) => {
    const at = text.indexOf("é");
    return Buffer.concat([Buffer.from(text.slice(0, at)), Buffer.of(0xe9), Buffer.from(text.slice(at + 1))]);
  },
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "spaces at line ends": (text) => text.replaceAll("\n", " \n"),
};
