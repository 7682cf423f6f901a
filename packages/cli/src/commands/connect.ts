import { dialAgent } from "@kedge/acp-client/transports/dial";
import { Bridge } from "@kedge/acp-server/network/bridge";
import { lineStream } from "@kedge/acp-server/wire/line-stream";
import { abortable } from "@kedge/agent-core/waiting";
import { KedgeError } from "@kedge/coding-agent/errors";
import { EXIT } from "@kedge/coding-agent/modes/exit-codes";
import type { Flags } from "../flags.js";
import { refuseOtherFlags } from "../parse-flags.js";
import { claimStdout, onShutdown } from "../process.js";

const HANG_UP_TIMEOUT_MS = 2000;
/** Lets `echo REQUEST | agent connect URL` see its answer. */
const LINGER_MS = 10_000;

/** Mirrors a remote agent onto standard input and output. */
export async function run(flags: Flags): Promise<number> {
  const [url, ...extra] = flags.messages;
  if (!url || extra.length > 0) {
    throw new KedgeError(
      "config",
      '"agent connect" takes one URL.',
      "Write it like: agent connect ws://127.0.0.1:7000/acp",
    );
  }
  refuseOtherFlags(flags, [], 'with "agent connect"', "Give it to the server.");
  const editor = lineStream(process.stdin, claimStdout());
  const remote = await dialAgent({ url, token: process.env.KEDGE_TOKEN?.trim() });

  const writer = remote.writable.getWriter();
  const hangUp = (): Promise<void> =>
    abortable(writer.close(), AbortSignal.timeout(HANG_UP_TIMEOUT_MS)).catch(() => {});
  const writable = new WritableStream({ write: (message) => writer.write(message) });
  const bridge = new Bridge(editor, { readable: remote.readable, writable, close: hangUp }, { lingerMs: LINGER_MS });
  let exitCode: number = EXIT.completed;
  onShutdown((_signal, code) => {
    exitCode = code;
    void bridge.close();
  });

  const { by, error } = await bridge.closed;
  await bridge.delivered();
  if (by !== "agent") return exitCode;
  throw error ?? new KedgeError("state", "The server ended the connection.", "Connect again and load the session.");
}
