import type * as Acp from "@agentclientprotocol/sdk";
import type { ToolCallDescription } from "@kedge/agent-core";
import { isRecord } from "@kedge/agent-core/tools/coerce";
import { realPath } from "@kedge/coding-agent/paths";
import { UNATTENDED } from "@kedge/coding-agent/workspace/shell/environment";
import { choosePermission } from "../client/handlers.js";
import { commandLine, shellWord } from "../client/terminals.js";
import type { Delegation } from "./delegation.js";
import type { Roots } from "./roots.js";

const MAX_REMEMBERED_CALLS = 1000;
/** Any other program of that name is not known to run what it is given. */
const SYSTEM_SHELL = /^((\/usr|\/usr\/local|\/opt\/homebrew)?\/bin\/)?(ba|z|da)?sh$/;
const VARIABLE_NAME = /^[A-Za-z_]\w*$/;

/** Puts what a child agent wants to do through the session's rules and approvals. */
export class Approvals {
  readonly #delegation: Delegation;
  readonly #roots: Roots;
  /** A permission request may name only the id of a call that was announced before. */
  readonly #announced = new Map<string, Acp.ToolCallUpdate>();
  /** What the child asked for and has yet to do, so that nobody is asked twice. */
  readonly #granted = new Set<string>();

  constructor(delegation: Delegation, roots: Roots) {
    this.#delegation = delegation;
    this.#roots = roots;
  }

  observe(update: Acp.SessionUpdate): void {
    if (update.sessionUpdate !== "tool_call" && update.sessionUpdate !== "tool_call_update") return;
    if (update.status === "completed" || update.status === "failed") this.#announced.delete(update.toolCallId);
    else if (this.#announced.size < MAX_REMEMBERED_CALLS) this.#announced.set(update.toolCallId, this.#known(update));
  }

  /** The child only ever hears "once": what holds for longer is the session's to remember. */
  async answer({ toolCall, options }: Acp.RequestPermissionRequest): Promise<Acp.RequestPermissionResponse> {
    // Some agents write the kinds with hyphens.
    const choices = options.map((option) => ({ ...option, kind: option.kind.replace("-", "_") as typeof option.kind }));
    try {
      const call = this.#known(toolCall);
      const description = this.#describe(call);
      await this.#authorize(description, isRecord(call.rawInput) ? call.rawInput : {});
      for (const grant of grantsOf(description)) this.#granted.add(grant);
      return choosePermission({ options: choices }, "allow_once");
    } catch {
      return choosePermission({ options: choices }, "reject_once");
    }
  }

  /** Rejects unless the child may write this file. */
  write(path: string): Promise<void> {
    return this.#authorizeOnce({ title: `Write ${path}`, kind: "edit", effect: "write", paths: [path] });
  }

  /** Rejects unless the child may run this command with these variables. */
  run(request: Acp.CreateTerminalRequest, cwd: string): Promise<void> {
    const command = [...assignmentsOf(request), innerCommand(request.command, request.args ?? [])].join("; ");
    return this.#authorizeOnce({ title: command, kind: "execute", effect: "execute", paths: [cwd], command });
  }

  async #authorizeOnce(description: ToolCallDescription): Promise<void> {
    if (!grantsOf(description).every((grant) => this.#granted.delete(grant))) await this.#authorize(description, {});
  }

  async #authorize(description: ToolCallDescription, args: Record<string, unknown>): Promise<void> {
    const { agent, toolCallId, ctx, signal } = this.#delegation;
    // Not our own name, or allowing acp_spawn would allow all that any child asks for.
    const toolName = `acp__${agent.name}__${description.kind}`;
    const named = { ...description, title: `${agent.name}: ${description.title}`, origin: agent.name };
    const verdict = await ctx.authorize({ toolCallId, toolName, args, description: named }, signal);
    if (!verdict.allowed) throw new Error(verdict.reason);
  }

  #known(update: Acp.ToolCallUpdate): Acp.ToolCallUpdate {
    const given = Object.entries(update).filter(([, value]) => value !== null);
    return { ...this.#announced.get(update.toolCallId), ...Object.fromEntries(given), toolCallId: update.toolCallId };
  }

  /** A call that does not say what it touches counts as executing. Throws for a path outside the roots. */
  #describe(call: Acp.ToolCallUpdate): ToolCallDescription {
    const title = call.title ?? "an action that it does not describe";
    const command = call.kind === "execute" ? commandOf(call.rawInput) : undefined;
    if (command) return { title, kind: "execute", effect: "execute", paths: [this.#roots.cwd], command };

    const diffs = (call.content ?? []).filter((item) => item.type === "diff");
    const named = [...new Set([...(call.locations ?? []), ...diffs].map(({ path }) => path))];
    const { kind } = call;
    if (named.length > 0 && (kind === "edit" || kind === "delete" || kind === "move")) {
      return { title, kind, effect: "write", paths: named.map((path) => this.#roots.check(path, "write")) };
    }
    if (named.length > 0 && (kind === "read" || kind === "search")) {
      return { title, kind, effect: "read", paths: named.map((path) => this.#roots.check(path, "read")) };
    }
    return { title, kind: kind === "fetch" ? kind : "other", effect: "execute", paths: [] };
  }
}

function grantsOf({ command, effect, paths }: ToolCallDescription): string[] {
  if (command !== undefined) return [`run ${paths[0]} ${command}`];
  return effect === "write" ? paths.map((path) => `write ${realPath(path)}`) : [];
}

function commandOf(input: unknown): string | undefined {
  const command = isRecord(input) ? input.command : undefined;
  const [program, ...args] = [command].flat();
  return typeof program === "string" ? innerCommand(program, args.map(String)) : undefined;
}

/** A variable can change what a command runs, so each is judged as if the command set it. */
function assignmentsOf({ env }: Acp.CreateTerminalRequest): string[] {
  return (env ?? []).flatMap(({ name, value }) => {
    if (!VARIABLE_NAME.test(name)) throw new Error(`${JSON.stringify(name)} can't be the name of a variable.`);
    // Every command of ours gets these anyway.
    return UNATTENDED[name] === value ? [] : `${name}=${shellWord(value)}`;
  });
}

/** The line that runs, without the `sh -c` that agents wrap around it, or the closing of stdin that Kedge adds. */
function innerCommand(command: string, args: string[]): string {
  const [flag, line, ...rest] = args;
  const wrapped = SYSTEM_SHELL.test(command) && /^-l?c$/.test(flag ?? "") && rest.length === 0;
  return wrapped && line ? line.replace(/^exec <\/dev\/null; /, "") : commandLine({ command, args });
}
