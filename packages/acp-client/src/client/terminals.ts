import type * as Acp from "@agentclientprotocol/sdk";
import { abortable, errorMessage } from "@kedge/agent-core/waiting";
import type { TerminalHandlers } from "./handlers.js";

const MAX_TERMINALS = 32;
const MAX_OUTPUT_BYTES = 1024 * 1024;

/** Checks a request before anything runs, and may amend it. Its rejection is the agent's answer. */
type Admit = (request: Acp.CreateTerminalRequest) => Promise<Acp.CreateTerminalRequest>;

/** Runs one command to its end, or until the signal fires. */
export type RunCommand = (
  request: Acp.CreateTerminalRequest,
  io: { signal: AbortSignal; onOutput(text: string): void },
) => Promise<Acp.TerminalExitStatus>;

interface Terminal {
  stop: AbortController;
  limit: number;
  tail: string;
  truncated: boolean;
  exitStatus?: Acp.TerminalExitStatus;
}

/** ACP's five terminal methods over any way of running a command. */
export class Terminals implements TerminalHandlers {
  readonly #run: RunCommand;
  readonly #admit: Admit | undefined;
  readonly #open = new Map<string, [Terminal, Promise<Acp.TerminalExitStatus>]>();
  #count = 0;

  constructor(run: RunCommand, admit?: Admit) {
    this.#admit = admit;
    this.#run = run;
  }

  async create(asked: Acp.CreateTerminalRequest, signal: AbortSignal): Promise<Acp.CreateTerminalResponse> {
    const request = (await this.#admit?.(asked)) ?? asked;
    signal.throwIfAborted();
    if (this.#open.size >= MAX_TERMINALS) throw new Error(`${MAX_TERMINALS} terminals are open. Release one first.`);
    const limit = Math.min(request.outputByteLimit ?? MAX_OUTPUT_BYTES, MAX_OUTPUT_BYTES);
    const terminal: Terminal = { stop: new AbortController(), limit, tail: "", truncated: false };
    const terminalId = `terminal-${++this.#count}`;
    this.#open.set(terminalId, [terminal, this.#follow(request, terminal)]);
    return { terminalId };
  }

  output({ terminalId }: Acp.TerminalOutputRequest): Acp.TerminalOutputResponse {
    const [terminal] = this.#find(terminalId);
    trim(terminal);
    return { output: terminal.tail, truncated: terminal.truncated, exitStatus: terminal.exitStatus };
  }

  waitForExit({ terminalId }: Acp.WaitForTerminalExitRequest, signal: AbortSignal): Promise<Acp.TerminalExitStatus> {
    return abortable(this.#find(terminalId)[1], signal);
  }

  async kill({ terminalId }: { terminalId: string }): Promise<void> {
    const [terminal, exited] = this.#find(terminalId);
    terminal.stop.abort();
    await exited;
  }

  async release({ terminalId }: { terminalId: string }): Promise<void> {
    await this.kill({ terminalId });
    this.#open.delete(terminalId);
  }

  /** Ends the commands that the agent left running. */
  async dispose(): Promise<void> {
    await Promise.all([...this.#open.keys()].map((terminalId) => this.release({ terminalId })));
  }

  async #follow(request: Acp.CreateTerminalRequest, terminal: Terminal): Promise<Acp.TerminalExitStatus> {
    const onOutput = (text: string): void => {
      terminal.tail += text;
      if (terminal.tail.length > 2 * MAX_OUTPUT_BYTES) trim(terminal);
    };
    terminal.exitStatus = await this.#run(request, { signal: terminal.stop.signal, onOutput }).catch((error) => {
      onOutput(errorMessage(error));
      return { exitCode: 127 };
    });
    return terminal.exitStatus;
  }

  #find(terminalId: string): [Terminal, Promise<Acp.TerminalExitStatus>] {
    const found = this.#open.get(terminalId);
    if (!found) throw Object.assign(new Error(`There is no terminal "${terminalId}".`), { code: "ENOENT" });
    return found;
  }
}

/** Keeps the last `limit` bytes, starting at a whole character. */
function trim(terminal: Terminal): void {
  const bytes = Buffer.from(terminal.tail);
  let start = bytes.length - terminal.limit;
  if (start <= 0) return;
  while (((bytes[start] ?? 0) & 0xc0) === 0x80) start++;
  terminal.tail = bytes.toString("utf8", start);
  terminal.truncated = true;
}

/** A request as one line for a POSIX shell. A command with no arguments is already such a line, as editors read it. */
export function commandLine({ command, args }: Pick<Acp.CreateTerminalRequest, "command" | "args">): string {
  return args?.length ? [command, ...args].map(shellWord).join(" ") : command;
}

export function shellWord(word: string): string {
  return /^[\w@%+:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
