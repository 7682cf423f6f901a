import type { Readable, Writable } from "node:stream";
import { abortable, errorMessage, onAbort } from "@kedge/agent-core/waiting";
import { errorCode, KedgeError } from "../../errors.js";
import type { AgentSession } from "../../session/agent-session.js";
import type { CreateAgentSessionResult } from "../../session/create-session.js";
import type { CreateAgentSessionOptions } from "../../session/options.js";
import { explainOutcome } from "../print/result.js";
import { Channel } from "./channel.js";
import { Dialogs } from "./dialogs.js";
import { readRecords } from "./records.js";
import { Server } from "./server.js";

const MAX_LINE_MB = 32;
/** How long each step of the shutdown may take once the signal has fired. */
const STOP_GRACE_MS = 2000;
const CLIENT_LEFT: unknown[] = ["EPIPE", "ECONNRESET", "ERR_STREAM_DESTROYED", "ERR_STREAM_WRITE_AFTER_END"];

export interface RpcModeOptions {
  /** Default: the process's. `stdout` is never ended. */
  stdin?: Readable;
  stdout?: Writable;
  /** Offers the model the `ask_user` tool, which suits only a client that answers dialogs. */
  askUser?: boolean;
  /** Ends the mode as the end of input does, but drops the commands that have not started. */
  signal?: AbortSignal;
}

/** Creates the session with these options among its own, so that extensions can reach the client while it starts. */
type SessionFactory = (
  options: Pick<CreateAgentSessionOptions, "askUser" | "onElicitation" | "onEvent">,
) => Promise<CreateAgentSessionResult>;

/** Serves one client until its input ends or its output closes, then cancels any run and disposes the session. */
export async function runRpcMode(source: AgentSession | SessionFactory, options: RpcModeOptions = {}): Promise<void> {
  const { stdin = process.stdin, stdout = process.stdout, askUser = false, signal } = options;
  const stop = new AbortController();
  const end = (): void => stop.abort();
  const unlisten = onAbort(signal, end);
  stdout.on("close", end);
  const channel = new Channel(stdout, end);
  const dialogs = new Dialogs(channel);
  const starting = connect(source, channel, dialogs, askUser);
  starting.catch(end);
  const server = new Server(starting, channel, dialogs, stop.signal);
  const briefly = (step: Promise<unknown>): Promise<unknown> =>
    abortable(step, stop.signal, STOP_GRACE_MS).catch((error: unknown) => {
      if (error !== stop.signal.reason) throw error;
    });

  try {
    await serve(stdin, server, stop.signal);
    await briefly(server.finish());
    await briefly(starting);
    // Saving is waited for in full, unless the session is stuck in its start.
    const disposal = starting.then((session) => session.dispose());
    await (server.hasSession ? disposal : briefly(disposal));
  } finally {
    await briefly(channel.end());
    stdout.off("close", end);
    unlisten();
  }
  if (channel.error && !CLIENT_LEFT.includes(errorCode(channel.error))) {
    const explanation = `The output could not be written: ${errorMessage(channel.error)}.`;
    throw new KedgeError("state", explanation, "Check where stdout leads.");
  }
}

async function connect(
  source: AgentSession | SessionFactory,
  channel: Channel,
  { onElicitation, onPermissionRequest }: Dialogs,
  askUser: boolean,
): Promise<AgentSession> {
  let session: AgentSession | undefined;
  const onEvent: CreateAgentSessionOptions["onEvent"] = (event) => {
    // The first settings are no changes, and clients expect a reply as the first record.
    if (!session && event.type.endsWith("_changed")) return;
    // A client that doesn't read outcomes still shows notifications.
    if (session && event.type === "agent_settled" && event.outcome.status !== "cancelled") {
      for (const notice of explainOutcome(event.outcome, session)) channel.notify(notice);
    }
    channel.forward(event);
  };
  if (typeof source === "function") {
    const started = await source({ askUser, onElicitation, onEvent });
    for (const notice of started.notices) channel.notify(notice);
    if (started.modelFallbackMessage) channel.notify({ severity: "warning", message: started.modelFallbackMessage });
    session = started.session;
  } else {
    session = source;
    session.subscribe(onEvent);
  }
  // Set only now: as an option, `onPermissionRequest` would also lower the default approval level.
  session.setPerson({ askUser, onElicitation, onPermissionRequest });
  session.setPace(() => channel.caughtUp());
  return session;
}

/** Input that fails has ended like any other. */
async function serve(stdin: Readable, server: Server, signal: AbortSignal): Promise<void> {
  const read = async (): Promise<void> => {
    // It may be a socket that the last replies have yet to go through.
    const chunks = stdin.iterator({ destroyOnReturn: false });
    for await (const record of readRecords(chunks, MAX_LINE_MB)) await server.receive(record);
  };
  await abortable(read(), signal).catch(() => stdin.destroy());
}
