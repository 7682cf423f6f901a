/** What runs without asking: reads in the workspace, also writes there, or everything. */
export type AutoApprove = "none" | "edits" | "all";

/** Rules such as `bash(git diff *)`, `edit(src/**)`, `read(.env*)` and `github__*`. Deny beats ask beats allow. */
export interface PermissionRules {
  allow?: readonly string[];
  ask?: readonly string[];
  deny?: readonly string[];
}

export interface Rule {
  /** As it was written. */
  text: string;
  /** In lower case; may hold `*`. */
  tool: string;
  /** For a command or a path. A rule without one is about every call of the tool. */
  pattern?: string;
}

/** The ways in which rules name a kind of action, whichever tool does it. */
export const RULE_NAMES = { run: ["bash"], read: ["read"], write: ["edit", "write"] } as const;

const SYNTAX = /^([\w*.:/-]+)\s*(?:\((.*)\))?$/s;

/** What is wrong with a rule, if anything. */
export function ruleProblem(text: string): string | undefined {
  const match = typeof text === "string" ? SYNTAX.exec(text.trim()) : null;
  const rule = `The rule ${JSON.stringify(text)}`;
  if (!match)
    return `${rule} is not a tool's name with an optional pattern, such as "bash(git diff *)" or "github__*".`;
  if (match[2]?.trim() === "") return `${rule} has an empty pattern. Leave the parentheses out to cover every call.`;
  if (match[2]?.trim().startsWith("!")) return `${rule} is negated, which rules can't be. Use a deny or ask rule.`;
  return undefined;
}

/** Throws on a malformed rule: skipping it could let through what it was meant to stop. */
export function parseRules(texts: readonly string[] = []): Rule[] {
  return texts.map((text) => {
    const problem = ruleProblem(text);
    if (problem) throw new Error(problem);
    const [, tool = "", pattern] = SYNTAX.exec(text.trim()) ?? [];
    return { text, tool: tool.toLowerCase(), pattern: pattern?.trim() };
  });
}

/** The rules that go by any of these names. */
export function rulesNamed(rules: readonly Rule[], names: readonly string[]): Rule[] {
  return rules.filter(({ tool }) => names.some((name) => matchesWildcard(tool, name.toLowerCase())));
}

/** `*` stands for any text. No regular expression, which could take minutes over a long command. */
export function matchesWildcard(pattern: string, text: string): boolean {
  const [first = "", ...rest] = pattern.split("*");
  const last = rest.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let position = first.length;
  for (const piece of rest) {
    const found = text.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return text.length - last.length >= position && text.endsWith(last);
}
