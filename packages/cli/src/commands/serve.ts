import { setFlagsFromString } from "node:v8";
import { type ListenOptions, listenAcp } from "@kedge/acp-server/network/index";
import { KedgeError } from "@kedge/coding-agent/errors";
import { EXIT } from "@kedge/coding-agent/modes/exit-codes";
import { agentCommand } from "../agent-command.js";
import { type Flags, SERVER, spelling } from "../flags.js";
import { refuseOtherFlags, unknownFlag } from "../parse-flags.js";
import { claimStdout, onShutdown, showNotices } from "../process.js";
import { startTracing } from "../telemetry.js";

const DEFAULT_PORT = 7411;
const DEFAULT_DRAIN_MS = 20_000;
/** For cancelling and saving, once the drain is over. */
const CLOSING_MS = 10_000;
const ONE_SESSION_FLAGS = ["continue", "resume", "session", "fork", "record", "print", "mode"] as const;

/** Serves ACP on the network until a signal ends it. */
export async function run(flags: Flags): Promise<number> {
  const [word] = [...flags.messages, ...flags.files];
  if (word) throw new KedgeError("config", `"agent serve" has no use for "${word}".`, "Put a --command in quotes.");
  const stdout = claimStdout();
  const token = process.env.KEDGE_TOKEN?.trim() || undefined;
  const server = await listenAcp({
    ...(flags.command ? await relayOptions(flags, flags.command) : await ownOptions(flags)),
    root: flags.root ?? ".",
    port: flags.port ?? DEFAULT_PORT,
    host: flags.host,
    token,
    allowOrigins: flags.allowOrigin,
    allowHosts: flags.allowHost,
    maxSessions: flags.maxSessions,
    maxConnections: flags.maxConnections,
    idleTimeoutMs: flags.idleTimeout,
    onNotice: (notice) => showNotices([notice]),
  });

  // Left alone, V8 lets a busy server's heap grow to four times what is in use before it collects.
  setFlagsFromString("--heap-growing-percent=60");

  const drainMs = flags.drainTimeout ?? DEFAULT_DRAIN_MS;
  const signalled = new Promise<[string, number]>((resolve) => {
    onShutdown((signal, code) => resolve([signal, code]), drainMs + CLOSING_MS);
  });
  if (!/^http:\/\/(127\.[\d.]+|localhost|\[::1\]):/.test(server.url)) {
    const message = "Other machines can connect, and nothing is encrypted. Put a proxy with TLS in front.";
    showNotices([{ severity: "warning", message }]);
  }
  const addresses = `${server.url} and ${server.url.replace("http", "ws")}`;
  stdout.write(`Serving ACP at ${addresses}\n${token ? "" : `KEDGE_TOKEN=${server.token}\n`}`);

  const [signal, code] = await signalled;
  if (signal === "SIGTERM") showNotices([{ severity: "info", message: `Draining, for up to ${drainMs / 1000} s.` }]);
  await server.close({ drainMs: signal === "SIGTERM" ? drainMs : 0 });
  return signal === "SIGTERM" ? EXIT.completed : code;
}

async function ownOptions(flags: Flags): Promise<Partial<ListenOptions>> {
  const stray = ONE_SESSION_FLAGS.find((name) => name in flags);
  if (stray) throw new KedgeError("config", `${spelling(stray)} is for one session, not a server.`, "Leave it out.");
  // A mistyped --sandbox must not start a server.
  const [unknown] = flags.extension ? [] : Object.keys(flags.extensionFlags);
  if (unknown) throw unknownFlag(`--${unknown}`);
  if (flags.trust && (flags.sandbox || flags.sandboxNetwork)) {
    const explanation = "With --trust, a client could write an extension that runs outside the sandbox.";
    throw new KedgeError("config", explanation, "Leave it out, and name your own extensions with --extension.");
  }
  const [{ sessionOptions }, { openStore }] = await Promise.all([
    import("../session-options.js"),
    import("../choose-session.js"),
  ]);
  return {
    sessionOptions: await sessionOptions(flags),
    store: await openStore(flags),
    aroundRequest: (await startTracing())?.aroundRequest,
    logFile: flags.logFile,
  };
}

async function relayOptions(flags: Flags, line: string): Promise<Partial<ListenOptions>> {
  refuseOtherFlags(flags, Object.keys(SERVER), "with --command", "If it is for the agent, put it in the command.");
  const { spawnAgent } = await import("@kedge/acp-client/transports/spawn");
  const onStderr = (text: string): void => void process.stderr.write(text);
  return { relay: () => spawnAgent({ ...agentCommand(line), onStderr }) };
}
