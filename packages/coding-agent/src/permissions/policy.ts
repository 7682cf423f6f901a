import { existsSync } from "node:fs";
import { relative, sep } from "node:path";
import type { DescribedCall } from "@kedge/agent-core/tools/pipeline";
import { displayPath, isInside, realPath } from "../paths.js";
import { type Action, type FileAction, showWords } from "./actions.js";
import { type Approval, approvalCovers } from "./approvals.js";
import { commandCaught, commandGranted } from "./command-patterns.js";
import { patternCatches, patternGrants, type Target } from "./path-patterns.js";
import { type AutoApprove, type PermissionRules, parseRules, RULE_NAMES, type Rule, rulesNamed } from "./rules.js";

/** Writing in one of these can make a program run later. */
const PROTECTED_FOLDERS = [".git", ".kedge", ".pi"];

export interface PolicyOptions {
  cwd: string;
  /** Real paths, resolved once, so that a root which becomes a link is not followed. */
  roots: readonly string[];
  /** Other folders that can be read without asking. */
  readable(): readonly string[];
  /** Where only a rule that names the place, or "all", lets a write through unasked. */
  protectedPaths: readonly string[];
  rules(): PermissionRules;
  autoApprove(): AutoApprove;
  remembered(): readonly Approval[];
}

export type Decision =
  | { verdict: "allow" }
  | { verdict: "deny"; reason: string }
  /** `open` is what an "always" would have to cover. Without it, the question must be asked each time. */
  | { verdict: "ask"; reason: string; open?: Action[] };

/** Decides about one call, by the rules and approvals as they stand. */
export class Policy {
  readonly #options: PolicyOptions;
  readonly #call: DescribedCall;
  readonly #rules: Record<keyof PermissionRules, Rule[]>;
  /** Each is compiled once, since a glob can stand for thousands of files. */
  readonly #pathTests = new Map<string, (target: Target) => boolean>();

  constructor(options: PolicyOptions, call: DescribedCall) {
    const { allow, ask, deny } = options.rules();
    this.#options = options;
    this.#call = call;
    this.#rules = { allow: parseRules(allow), ask: parseRules(ask), deny: parseRules(deny) };
  }

  /** Whether a deny or ask rule could apply to some part of a command. */
  restrictsCommands(): boolean {
    const { ask, deny } = this.#rules;
    const names = [this.#call.toolName, ...Object.values(RULE_NAMES).flat()];
    return rulesNamed([...ask, ...deny], names).length > 0;
  }

  decide(actions: readonly Action[]): Decision {
    const denied = this.#firstCaught(this.#rules.deny, actions, "yes");
    if (denied) return { verdict: "deny", reason: `The rule "${denied.rule.text}" denies ${denied.what}.` };
    const asked = this.#firstCaught(this.#rules.ask, actions, "yes");
    if (asked) return { verdict: "ask", reason: `The rule "${asked.rule.text}" asks before ${asked.what}.` };
    const doubted = this.#firstCaught([...this.#rules.deny, ...this.#rules.ask], actions, "maybe");
    if (doubted) return { verdict: "ask", reason: `The rule "${doubted.rule.text}" may apply to ${doubted.what}.` };

    if (this.#options.autoApprove() === "all") return { verdict: "allow" };
    const open = actions.filter((action) => !this.#isAllowed(action));
    const guarded = open.find((action) => action.kind === "write" && this.#protection(action));
    if (guarded) {
      return { verdict: "ask", reason: `Approval is needed each time for ${this.#show(guarded)}, a protected path.` };
    }
    const [first] = open;
    return first
      ? { verdict: "ask", reason: `Approval is needed for ${this.#show(first)}.`, open }
      : { verdict: "allow" };
  }

  #firstCaught(
    rules: Rule[],
    actions: readonly Action[],
    certainty: "yes" | "maybe",
  ): { rule: Rule; what: string } | undefined {
    const { toolName, description } = this.#call;
    const names = description.command === undefined ? [toolName] : [toolName, ...RULE_NAMES.run];
    const whole = rulesNamed(rules, names).find(({ pattern }) => pattern === undefined || pattern === "*");
    if (whole) return { rule: whole, what: this.#show({ kind: "use" }) };
    for (const action of actions) {
      const rule = this.#restricting(rules, action).find((candidate) => this.#caught(candidate, action) === certainty);
      if (rule) return { rule, what: this.#show(action) };
    }
    return undefined;
  }

  #restricting(rules: Rule[], action: Action): Rule[] {
    const kind = action.kind === "unclear" ? action.hides : action.kind;
    if (kind === undefined) return [];
    // An edit shows a part of the file, so what can't be read can't be edited.
    const reveals = action.kind === "write" && this.#call.description.command === undefined && existsSync(action.real);
    return rulesNamed(rules, [...this.#namesFor(kind), ...(reveals ? RULE_NAMES.read : [])]);
  }

  #caught({ pattern }: Rule, action: Action): "yes" | "maybe" | "no" {
    // A pattern can't be checked against what is unclear, or against a tool that doesn't describe its calls.
    if (action.kind === "unclear" || action.kind === "use") {
      return action.kind === "use" && this.#call.description.paths.length > 0 ? "no" : "maybe";
    }
    if (action.kind === "run") return commandCaught(pattern ?? "*", action);
    if (pattern === undefined) return action.transparent ? "no" : "yes";
    const catches = this.#pathTests.get(pattern) ?? patternCatches(pattern, this.#options.roots);
    this.#pathTests.set(pattern, catches);
    return catches(action) ? "yes" : "no";
  }

  #isAllowed(action: Action): boolean {
    if ("transparent" in action && action.transparent) return true;
    const { roots, readable, autoApprove, remembered } = this.#options;
    const { toolName, description } = this.#call;
    const rules = action.kind === "unclear" ? [] : rulesNamed(this.#rules.allow, this.#namesFor(action.kind));

    const protection = action.kind === "write" && this.#protection(action);
    if (protection) {
      return rules.some(({ pattern }) => pattern?.includes(protection) && patternGrants(pattern, action, roots));
    }
    const own = rulesNamed(this.#rules.allow, [toolName]);
    if (own.some(({ pattern }) => pattern === undefined || (pattern === "*" && description.command))) return true;
    if (remembered().some((approval) => approvalCovers(approval, this.#call, action))) return true;

    if (action.kind === "run") return rules.some(({ pattern }) => commandGranted(pattern ?? "*", action));
    if (action.kind === "unclear" || action.kind === "use") return false;
    const holdsIt = (folder: string): boolean => isInside(folder, action.real);
    return (
      ((action.kind === "read" || autoApprove() === "edits") && roots.some(holdsIt)) ||
      (action.kind === "read" && readable().some((folder) => holdsIt(realPath(folder)))) ||
      rules.some(({ pattern }) => pattern === undefined || patternGrants(pattern, action, roots))
    );
  }

  /** A tool's own name is about its command if it has one, and otherwise about its paths. */
  #namesFor(kind: Exclude<Action["kind"], "unclear">): readonly string[] {
    const { toolName, description } = this.#call;
    if (kind === "use") return [toolName];
    return (kind === "run") === (description.command !== undefined)
      ? [...RULE_NAMES[kind], toolName]
      : RULE_NAMES[kind];
  }

  /** The name of the protected folder that a path is in. */
  #protection({ path, real }: FileAction): string | undefined {
    const { roots, protectedPaths } = this.#options;
    const places = [...protectedPaths, ...roots.flatMap((root) => PROTECTED_FOLDERS.map((name) => root + sep + name))];
    const place = places.find((candidate) => isInside(realPath(candidate), real));
    if (place) return place.split(sep).at(-1);
    const below = (named: string): string => relative(roots.find((root) => isInside(root, named)) ?? sep, named);
    const segments = [path, real].flatMap((named) => below(named).toLowerCase().split(sep));
    return PROTECTED_FOLDERS.find((name) => segments.includes(name));
  }

  #show(action: Action): string {
    switch (action.kind) {
      case "use":
        return `using the ${this.#call.toolName} tool`;
      case "run":
        return `running "${showWords(action.words)}"`;
      case "unclear":
        return `what can't be checked beforehand: ${action.what}`;
      default: {
        const where = this.#options.roots.some((root) => isInside(root, action.real)) ? "" : " outside the workspace";
        return `${action.kind === "read" ? "reading" : "writing"} ${displayPath(action.real, this.#options.cwd)}${where}`;
      }
    }
  }
}
