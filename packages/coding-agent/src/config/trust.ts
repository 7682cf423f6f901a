import { join } from "node:path";
import type { Notice } from "../errors.js";
import { absolutePath, realPath } from "../paths.js";
import { foldersUpFrom, getAgentDir } from "./agent-dir.js";
import { editJsonFile } from "./json-edit.js";
import { type JsonDocument, readJsonFile } from "./json-file.js";
import { conform, flag, map } from "./schema.js";
import { warning } from "./warning.js";

/** Whether trust.json trusts this folder. The nearest decision, on the folder or one above it, counts. */
export function isProjectTrusted(cwd: string = process.cwd(), agentDir: string = getAgentDir()): boolean {
  const document = readJsonFile(trustFile(agentDir));
  if (!document) return false;
  const decisions = decisionsIn(document);
  const decided = foldersUpFrom(realPath(absolutePath(cwd))).find((folder) => folder in decisions);
  return decided !== undefined && decisions[decided] === true;
}

/** From now on, lets this folder and those below it run their own extensions, MCP servers and settings. */
export function trustProject(cwd: string = process.cwd(), agentDir: string = getAgentDir()): void {
  decide(cwd, agentDir, true);
}

/** Takes trust back, also where it came from a folder above. */
export function untrustProject(cwd: string = process.cwd(), agentDir: string = getAgentDir()): void {
  decide(cwd, agentDir, false);
}

export function untrustedNotice(cwd: string, skipped: string): Notice {
  const cure = 'Run "agent trust" there, or pass --trust for one run.';
  return warning(`Skipped ${skipped}, because ${cwd} is not trusted. ${cure}`);
}

function decide(cwd: string, agentDir: string, trusted: boolean): void {
  editJsonFile(trustFile(agentDir), [[[realPath(absolutePath(cwd))], trusted]], decisionsIn);
}

function decisionsIn(document: JsonDocument): Record<string, boolean> {
  return conform(map(flag()), document, []);
}

function trustFile(agentDir: string): string {
  return join(absolutePath(agentDir), "trust.json");
}
