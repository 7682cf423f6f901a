import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { abortable } from "@kedge/agent-core/waiting";
import { type JSONRPCMessage, ReadBuffer, serializeMessage, type Transport } from "@modelcontextprotocol/client";
import { Children } from "../workspace/shell/children.js";

const MAX_MESSAGE_BYTES = 64 * 1024 * 1024;
const LAST_WORDS_LENGTH = 1000;
/** How long output may still arrive after the exit; a child that the server left behind can hold the pipes for ever. */
const DRAIN_MS = 100;
const INSTALL_GRACE_MS = 5000;

/** The official stdio transport ends only the process it started. Servers are often started through `npx`, so this ends the tree. */
export class StdioTransport implements Transport {
  onclose?: () => void;
  onerror?: (error: Error) => void;
  onmessage?: (message: JSONRPCMessage) => void;
  /** Why the server is no longer running, once it isn't. */
  ending: string | undefined;
  readonly #launch: () => ChildProcess;
  readonly #children = new Children("");
  readonly #buffer = new ReadBuffer({ maxBufferSize: MAX_MESSAGE_BYTES });
  #child: ChildProcess | undefined;
  #closing: Promise<void> | undefined;
  #hasSpoken = false;

  constructor(command: string, args: string[], options: { cwd: string; env: NodeJS.ProcessEnv }) {
    this.#launch = () => this.#children.spawn(command, args, options);
  }

  async start(): Promise<void> {
    const child = this.#launch();
    let lastWords = "";
    this.#child = child;
    child.stdin?.on("error", () => {}); // The exit says more than the broken pipe.
    child.stdout?.on("data", (chunk: Buffer) => this.#receive(chunk));
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      lastWords = (lastWords + text).slice(-LAST_WORDS_LENGTH);
    });
    child.once("exit", () => setTimeout(() => this.#dropPipes(), DRAIN_MS).unref());
    await once(child, "spawn");
    child.once("close", (code, signal) => {
      this.ending ??= `it exited with ${signal ?? `code ${code}`}. ${lastWords.trim()}`.trim();
      void this.close();
    });
  }

  async send(message: JSONRPCMessage): Promise<void> {
    this.#child?.stdin?.write(serializeMessage(message));
  }

  close(): Promise<void> {
    if (!this.#closing) {
      this.#child?.stdin?.end();
      this.#closing = this.#end().finally(() => this.#dropPipes());
      this.onclose?.();
    }
    return this.#closing;
  }

  async #end(): Promise<void> {
    // On Windows every signal kills, and the tree is found through the living child.
    if (this.#child && !this.#hasSpoken && process.platform !== "win32") await interruptStart(this.#child);
    await this.#children.end();
  }

  #receive(chunk: Buffer): void {
    try {
      this.#buffer.append(chunk);
    } catch {
      this.ending = "it sent a message of over 64 MB.";
      void this.close();
    }
    while (!this.#closing) {
      try {
        const message = this.#buffer.readMessage();
        if (!message) return;
        this.#hasSpoken = true;
        this.onmessage?.(message);
      } catch (error) {
        this.onerror?.(error as Error); // Many servers log to stdout by mistake.
      }
    }
  }

  #dropPipes(): void {
    for (const pipe of this.#child?.stdio ?? []) pipe?.destroy();
  }
}

/** On SIGTERM npx finishes its downloads and then takes the install back. Killed before that, it leaves its cache broken. */
async function interruptStart(child: ChildProcess): Promise<void> {
  if (child.pid === undefined || !child.kill("SIGTERM")) return;
  await abortable(once(child, "exit"), AbortSignal.timeout(INSTALL_GRACE_MS)).catch(() => {});
}
