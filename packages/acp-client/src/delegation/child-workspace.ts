import type * as Acp from "@agentclientprotocol/sdk";
import type { FileChange } from "@kedge/agent-core";
import { changesOf } from "@kedge/agent-core/tools/tool";
import { createWriteTool } from "@kedge/coding-agent/tools/files/write";
import { WorkspaceFiles } from "@kedge/coding-agent/workspace/files/workspace-files";
import type { ClientHandlers } from "../client/handlers.js";
import { commandLine, type RunCommand, shellWord, Terminals } from "../client/terminals.js";
import type { Approvals } from "./approvals.js";
import type { Delegation } from "./delegation.js";
import type { Roots } from "./roots.js";

const MAX_LISTED_CHANGES = 200;

/** The files and terminals that a child agent is served: inside its roots, and under the session's rules. */
export class ChildWorkspace {
  readonly changes: FileChange[] = [];
  readonly #delegation: Delegation;
  readonly #roots: Roots;
  readonly #approvals: Approvals;
  /** Not the session's own, which would take what the child saw and wrote as known to our model. */
  readonly #files: WorkspaceFiles;
  readonly #terminals = new Terminals(
    (request, io) => this.#run(request, io),
    (request) => this.#admit(request),
  );

  constructor(delegation: Delegation, roots: Roots, approvals: Approvals) {
    this.#delegation = delegation;
    this.#roots = roots;
    this.#approvals = approvals;
    this.#files = new WorkspaceFiles({ cwd: roots.cwd });
  }

  handlers(): ClientHandlers {
    const reading: ClientHandlers = { readTextFile: ({ path }) => this.#read(path) };
    if (!this.#roots.allowsWriting) return reading;
    return { ...reading, writeTextFile: ({ path, content }) => this.#write(path, content), terminals: this.#terminals };
  }

  dispose(): Promise<void> {
    return this.#terminals.dispose();
  }

  async #read(named: string): Promise<string> {
    const { ctx, signal } = this.#delegation;
    const path = this.#roots.check(named, "read");
    if (!ctx.mayRead(path)) throw new Error(`A permission rule keeps ${path} from being read.`);
    const { info, content } = await this.#files.read(path, signal);
    if (!info) throw Object.assign(new Error(`${path} does not exist.`), { code: "ENOENT" });
    if (!content) throw new Error(`${path} is not text, or is over 4 MB.`);
    return content.text;
  }

  async #write(named: string, content: string): Promise<void> {
    const { ctx, signal, toolCallId } = this.#delegation;
    await this.#approvals.write(this.#roots.check(named, "write"));
    // A link may have changed while a person was deciding.
    const path = this.#roots.check(named, "write");
    const context = { cwd: ctx.cwd, workspace: { ...ctx.workspace, files: this.#files }, mayRead: () => true };
    const { details } = await createWriteTool().execute(toolCallId, { path, content }, signal, undefined, context);
    if (this.changes.length < MAX_LISTED_CHANGES) this.changes.push(...changesOf(details));
  }

  async #admit(request: Acp.CreateTerminalRequest): Promise<Acp.CreateTerminalRequest> {
    const cwd = this.#roots.folder(request.cwd);
    await this.#approvals.run(request, cwd);
    return { ...request, cwd };
  }

  async #run(request: Acp.CreateTerminalRequest, io: Parameters<RunCommand>[1]): Promise<Acp.TerminalExitStatus> {
    const exports = (request.env ?? []).map(({ name, value }) => `export ${shellWord(`${name}=${value}`)}\n`);
    // The task's own time limit is the one that counts.
    const options = { ...io, cwd: request.cwd ?? undefined, timeout: Infinity };
    const { exitCode } = await this.#delegation.ctx.workspace.shell.run(
      exports.join("") + commandLine(request),
      options,
    );
    return exitCode === undefined ? { signal: "SIGTERM" } : { exitCode };
  }
}
