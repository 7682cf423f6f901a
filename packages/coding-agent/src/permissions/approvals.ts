import { dirname } from "node:path";
import type { DescribedCall } from "@kedge/agent-core/tools/pipeline";
import { displayPath, isInside } from "../paths.js";
import { type Action, showWords } from "./actions.js";

/** What an "always allow" covers. Literal values, never patterns, so that a `*` in a command can't widen it. */
export interface Approval {
  tool: string;
  /** This very command line. */
  command?: string;
  /** Simple commands that start with these words. */
  prefixes?: string[][];
  /** Reads or writes of these real paths and what is below them. */
  files?: { kind: "read" | "write"; path: string }[];
  /** Any call of the tool. */
  anyCall?: true;
}

/** Everyday commands that people run again and again with other arguments. Any other is remembered exactly. */
const ROUTINE =
  /^(git (status|diff|log|show|add|commit)|(npm|pnpm|yarn|bun) (test|run [\w:-]+)|(cargo|go|dotnet) (build|test|check|vet|clippy)|pytest|tsc|ls)(?= |$)/;

/** The narrowest approval that would have covered what a call is asked about, and its name for the person. */
export function proposeApproval(
  { toolName: tool, description: { command } }: DescribedCall,
  open: readonly Action[],
  { cwd, roots }: { cwd: string; roots: readonly string[] },
): { approval: Approval; scope: string } {
  if (command !== undefined) {
    const prefixes = open.map(routinePrefix);
    if (!prefixes.every((prefix) => prefix !== undefined))
      return { approval: { tool, command }, scope: exactly(command) };
    const names = new Set(prefixes.map((prefix) => `"${prefix.join(" ")}"`));
    return { approval: { tool, prefixes }, scope: `${[...names].join(" and ")} with any arguments` };
  }

  const files = open.flatMap((action) => {
    if (action.kind !== "read" && action.kind !== "write") return [];
    const folder = dirname(action.real);
    return { kind: action.kind, path: roots.some((root) => isInside(root, folder)) ? folder : action.real, action };
  });
  if (files.length < open.length) return { approval: { tool, anyCall: true }, scope: `the ${tool} tool` };
  const names = files.map(({ kind, path, action }) => {
    const place = path === cwd ? "this workspace" : displayPath(path, cwd);
    return `${kind === "read" ? "reading" : "editing"} ${path === action.real ? "" : "files in "}${place}`;
  });
  const approval = { tool, files: files.map(({ kind, path }) => ({ kind, path })) };
  return { approval, scope: [...new Set(names)].join(" and ") };
}

export function approvalCovers(approval: Approval, call: DescribedCall, action: Action): boolean {
  if (approval.tool === call.toolName) {
    if (approval.command !== undefined) return approval.command === call.description.command;
    if (action.kind === "use") return approval.anyCall === true;
    if (action.kind === "run") {
      return approval.prefixes?.some((prefix) => prefix.every((word, index) => action.words[index] === word)) ?? false;
    }
  }
  return approval.files?.some(({ kind, path }) => action.kind === kind && isInside(path, action.real)) ?? false;
}

function routinePrefix(action: Action): string[] | undefined {
  return action.kind === "run" ? ROUTINE.exec(action.words.join(" "))?.[0].split(" ") : undefined;
}

function exactly(command: string): string {
  const shown = showWords([command]);
  return shown === command && !/\p{C}/u.test(command) ? `exactly "${command}"` : "exactly this command";
}
