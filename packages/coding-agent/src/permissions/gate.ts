import type { FileChange } from "@kedge/agent-core";
import type { DescribedCall } from "@kedge/agent-core/tools/pipeline";
import { abortable, errorMessage } from "@kedge/agent-core/waiting";
import { absolutePath, realPath } from "../paths.js";
import type { Person } from "../person.js";
import type { Action } from "./actions.js";
import { type Approval, proposeApproval } from "./approvals.js";
import { patternCatches, type Target } from "./path-patterns.js";
import { type Decision, Policy, type PolicyOptions } from "./policy.js";
import { chosenOption, permissionOptions } from "./question.js";
import { parseRules, RULE_NAMES, type Rule, rulesNamed } from "./rules.js";

export type { Approval };

export interface GateOptions extends PolicyOptions {
  person: Person;
  sessionId(): string;
  remember(approval: Approval): void;
}

export type Authorization = { allowed: true } | { allowed: false; reason: string; by: "rule" | "person" | "nobody" };

type Preview = () => Promise<FileChange[]>;

/** The one place that says whether a call may run. */
export class PermissionGate {
  readonly #options: GateOptions;
  #lastQuestion: Promise<unknown> = Promise.resolve();
  /** Compiled once for each call, since a search checks thousands of files. */
  #unreadable: ((target: Target) => boolean)[] | undefined;

  constructor(options: GateOptions) {
    this.#options = options;
  }

  /** Rejects if the signal fires while a question is open. */
  async authorize(call: DescribedCall, preview: Preview, signal: AbortSignal): Promise<Authorization> {
    this.#unreadable = undefined;
    const { decision } = await this.#judge(call);
    if (decision.verdict !== "ask") return settled(decision);
    const answer = this.#lastQuestion.then(() => this.#ask(call, preview, signal));
    this.#lastQuestion = answer.catch(() => {});
    return abortable(answer, signal);
  }

  /** Whether a search may show this file: not under a deny or ask rule for reading it. */
  mayRead(path: string): boolean {
    if (!this.#unreadable) {
      const { deny = [], ask = [] } = this.#options.rules();
      const reading = (texts: readonly string[]): Rule[] => rulesNamed(parseRules(texts), RULE_NAMES.read);
      // An ask rule without a pattern has asked about the search as a whole.
      const rules = [...reading(deny), ...reading(ask).filter(({ pattern }) => pattern !== undefined)];
      this.#unreadable = rules.map(({ pattern }) =>
        pattern === undefined ? () => true : patternCatches(pattern, this.#options.roots),
      );
    }
    if (this.#unreadable.length === 0) return true;
    const target = this.#target(path);
    return !this.#unreadable.some((catches) => catches(target));
  }

  async #ask(call: DescribedCall, preview: Preview, signal: AbortSignal): Promise<Authorization> {
    signal.throwIfAborted();
    // The answer to an earlier question may have settled this one.
    const { decision, actions } = await this.#judge(call);
    if (decision.verdict !== "ask") return settled(decision);
    const { person, sessionId, remember } = this.#options;
    if (!person.onPermissionRequest) return refusal("nobody", `${decision.reason} Nobody is here to approve it.`);

    const always = decision.open && proposeApproval(call, decision.open, this.#options);
    const options = permissionOptions(always?.scope);
    const { toolCallId, toolName, args, description } = call;
    // A call that can't be previewed is going to fail, and will say why itself.
    const changes = await abortable(preview(), signal).catch(() => []);
    const toolCall = { ...description, toolCallId, toolName, args, changes };
    let answer: unknown;
    try {
      signal.throwIfAborted();
      const request = structuredClone({ sessionId: sessionId(), toolCall, reason: decision.reason, options });
      answer = await abortable(person.onPermissionRequest(request, signal), signal);
    } catch (error) {
      signal.throwIfAborted();
      return refusal("nobody", `${decision.reason} Asking for it failed: ${errorMessage(error)}.`);
    }

    const choice = chosenOption(answer, options)?.kind;
    if (choice !== "allow_once" && choice !== "allow_always") {
      return refusal("person", `${decision.reason} The user rejected it.`);
    }
    // The yes was for these files under these rules, and a person can take minutes to give it.
    const now = await this.#judge(call);
    if (now.decision.verdict === "deny") return settled(now.decision);
    if (destinations(now.actions) !== destinations(actions)) return this.#ask(call, preview, signal);
    if (always && choice === "allow_always") remember(always.approval);
    return { allowed: true };
  }

  async #judge(call: DescribedCall): Promise<{ decision: Decision; actions: Action[] }> {
    const policy = new Policy(this.#options, call);
    const actions = await this.#actionsOf(call, policy);
    return { decision: policy.decide(actions), actions };
  }

  async #actionsOf({ description: { command, effect, paths } }: DescribedCall, policy: Policy): Promise<Action[]> {
    if (command !== undefined) {
      const isRestricted = policy.restrictsCommands();
      if (!isRestricted && this.#options.autoApprove() === "all") return [];
      const { readCommand } = await import("./commands/read-command.js");
      return readCommand(command, paths[0] ?? this.#options.cwd, isRestricted);
    }
    const targets = paths.map((path) => this.#target(path));
    if (effect === "read") return targets.map((target) => ({ kind: "read", ...target }));
    if (effect === "write" && targets.length > 0) return targets.map((target) => ({ kind: "write", ...target }));
    return [{ kind: "use" }, ...targets.map((target): Action => ({ kind: "write", ...target, transparent: true }))];
  }

  #target(named: string): Target {
    const path = absolutePath(named, this.#options.cwd);
    return { path, real: realPath(path) };
  }
}

function settled(decision: Exclude<Decision, { verdict: "ask" }>): Authorization {
  return decision.verdict === "allow" ? { allowed: true } : refusal("rule", decision.reason);
}

function refusal(by: "rule" | "person" | "nobody", why: string): Authorization {
  return { allowed: false, by, reason: `Permission denied; the call did not run. ${why} Do not work around this.` };
}

function destinations(actions: Action[]): string {
  return actions.flatMap((action) => ("real" in action && !action.transparent ? action.real : [])).join("\0");
}
