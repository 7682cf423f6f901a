import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { abortable } from "@kedge/agent-core/waiting";
import { KedgeError } from "../../errors.js";
import { endTree, spawnTree } from "../../workspace/shell/process-tree.js";
import { jsonLine } from "../wire-event.js";
import { type Incoming, readRecords } from "./records.js";

/** Just under the longest string that Node.js can hold. */
const MAX_LINE_MB = 500;
const STDERR_LENGTH = 64 * 1024;
const LAST_WORDS_LENGTH = 2000;
const EXIT_GRACE_MS = 10_000;

export interface RpcClientOptions {
  /** The script that Node.js runs. Default: this package's `agent`. */
  cliPath?: string;
  cwd?: string;
  /** Added to this process's environment. An undefined value removes that variable. */
  env?: Record<string, string | undefined>;
  provider?: string;
  model?: string;
  /** More flags. */
  args?: string[];
}

/** A running `agent --mode rpc`. */
export class ClientProcess {
  /** The end of what it has written there. */
  stderr = "";
  /** Resolves with how it ended, once all its records are delivered. */
  readonly ended: Promise<KedgeError>;
  readonly #child: ChildProcessWithoutNullStreams;

  constructor(options: RpcClientOptions, onRecord: (record: Incoming) => void) {
    const { cliPath = ownCommand(), cwd, env, provider, model, args = [] } = options;
    if (cwd && !existsSync(cwd)) throw new KedgeError("config", `There is no folder ${cwd}.`, "Correct cwd.");
    const flags = [...(provider ? ["--provider", provider] : []), ...(model ? ["--model", model] : []), ...args];
    this.#child = spawnTree(process.execPath, [resolve(cliPath), "--mode", "rpc", ...flags], {
      cwd,
      env: { ...process.env, ...env },
    }) as ChildProcessWithoutNullStreams;
    this.#child.stdin.on("error", () => {}); // `ended` says why.
    this.#child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.stderr = (this.stderr + text).slice(-STDERR_LENGTH);
    });
    this.ended = this.#follow(onRecord);
  }

  write(record: object): void {
    this.#child.stdin.write(jsonLine(record));
  }

  /** Closes its input, so that it saves and exits. One that doesn't is ended by force. */
  async stop(): Promise<void> {
    this.#child.stdin.end();
    await abortable(this.ended, AbortSignal.timeout(EXIT_GRACE_MS)).catch(() => endTree(this.#child));
    await this.ended;
  }

  async #follow(onRecord: (record: Incoming) => void): Promise<KedgeError> {
    const child = this.#child;
    const read = async (): Promise<void> => {
      for await (const record of readRecords(child.stdout, MAX_LINE_MB)) onRecord(record);
    };
    const drained = Promise.allSettled([read(), new Promise((done) => child.once("close", done))]);
    const how = await new Promise<string>((say) => {
      child.once("exit", (code, signal) => say(signal ? `was ended by ${signal}` : `exited with code ${code}`));
      child.on("error", ({ message }) => say(`could not be started (${message})`));
    });
    // What it left running would hold its pipes open.
    await endTree(child);
    await abortable(drained, AbortSignal.timeout(EXIT_GRACE_MS)).catch(() => {});
    for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();

    const lastWords = this.stderr.slice(-LAST_WORDS_LENGTH).trim();
    const explanation = `The agent ${how}.${lastWords && ` It printed:\n${lastWords}\n`}`;
    return new KedgeError("state", explanation, "Call start() to run it again.");
  }
}

function ownCommand(): string {
  try {
    const require = createRequire(import.meta.url);
    const manifest = require.resolve("kedge/package.json");
    return join(dirname(manifest), require(manifest).bin.agent);
  } catch (cause) {
    throw new KedgeError("config", "The agent command was not found.", "Give its script as cliPath.", { cause });
  }
}
