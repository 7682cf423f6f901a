import { KedgeError } from "@kedge/coding-agent/errors";
import { EXIT } from "@kedge/coding-agent/modes/exit-codes";
import { inert } from "@kedge/coding-agent/modes/terminal-text";
import { type InteractiveAgent, InteractiveMode, type InteractiveModeOptions } from "@kedge/terminal";
import { agentCommand } from "../agent-command.js";
import { type Flags, spelling } from "../flags.js";
import { refuseOtherFlags } from "../parse-flags.js";
import { claimStdout, watchShutdown } from "../process.js";

interface Start extends Pick<InteractiveModeOptions, "cwd" | "resume" | "setup"> {
  agent: InteractiveAgent;
}

const SIGQUIT_CODE = 131;
/** The flags that say where a session is kept. `--store` is left out, since it may hold a password. */
const PLACE_FLAGS = ["agent", "agentDir", "sessionDir"] as const;
const OUTSIDE_FLAGS = ["agent", "continue", "resume", "session", "verbose"];

export async function run(flags: Flags): Promise<number> {
  const stdout = claimStdout();
  const { agent, ...start } = flags.agent ? outsideAgent(flags.agent, flags) : await ownAgent(flags);
  const [initialMessage, ...initialMessages] = flags.messages;
  const initialAttachments =
    flags.files.length > 0 ? await (await import("../prompt-input.js")).readFiles(flags.files) : [];
  const shutdown = watchShutdown();
  const messages = { initialMessage, initialMessages, initialAttachments };
  const mode = new InteractiveMode(agent, {
    ...start,
    ...messages,
    verbose: flags.verbose,
    stdout,
    signal: shutdown.signal,
  });

  // An exit restores the terminal; this signal's default does not.
  process.on("SIGQUIT", () => process.exit(SIGQUIT_CODE));
  const restoreStderr = divertStderr((text) => mode.notify(text));
  try {
    await mode.run();
  } catch (error) {
    const { kind, explanation, nextSteps } = Object(Object(error).data);
    throw flags.agent || !kind ? error : new KedgeError(kind, explanation, nextSteps.join(" "));
  } finally {
    restoreStderr();
    if (mode.sessionId && !flags.noSession) stdout.write(`\nTo resume: ${resumeCommand(mode.sessionId, flags)}\n`);
  }
  return shutdown.exitCode ?? EXIT.completed;
}

async function ownAgent(flags: Flags): Promise<Start> {
  const [{ sessionOptions }, { chooseSession, openStore }] = await Promise.all([
    import("../session-options.js"),
    import("../choose-session.js"),
  ]);
  const options = await sessionOptions(flags);
  if (Object.keys(flags.extensionFlags).length > 0) {
    // Only the loaded extensions know their flags, and a mistyped --sandbox must not pass.
    const { startSession } = await import("../start-session.js");
    const probe = { messages: [], files: [], args: [], extensionFlags: flags.extensionFlags, noSession: true };
    await (await startSession(probe, { ...options, record: undefined })).session.dispose();
  }

  const store = await openStore(flags);
  const chosen = flags.continue || flags.session || flags.fork ? await chooseSession(flags, store) : undefined;
  await chosen?.flush();
  await chosen?.close();
  const stored = chosen?.getEntries().length ? { sessionId: chosen.getSessionId() } : undefined;

  const self = (...args: string[]): { command: string; args: string[] } => ({
    command: process.execPath,
    args: [...process.argv.slice(1, 2), ...args],
  });
  const agentDir = flags.agentDir ? ["--agent-dir", flags.agentDir] : [];
  return {
    agent: { sessionOptions: options, store: store ?? chosen?.store, logFile: flags.logFile },
    resume: stored ?? (flags.resume ? "pick" : undefined),
    setup: [
      {
        name: "Log in to a model provider",
        description: "with an API key or a browser",
        ...self("login", ...agentDir),
      },
      { name: "Watch the demo", description: "a scripted model; no key needed", ...self("demo", "--offline") },
    ],
  };
}

function outsideAgent(target: string, flags: Flags): Start {
  refuseOtherFlags(
    flags,
    OUTSIDE_FLAGS,
    "on another agent",
    "Put that agent's own flags inside the quotes of --agent.",
  );
  const resume = flags.session
    ? { sessionId: flags.session }
    : flags.continue
      ? "latest"
      : flags.resume
        ? "pick"
        : undefined;
  return { ...(/^(ws|http)s?:\/\//.test(target) ? server(target) : { agent: agentCommand(target) }), resume };
}

/** What follows a `#` is the folder on that machine. */
function server(target: string): Start {
  const [url = "", cwd] = target.split(/#(.+)/);
  return { agent: { url, token: process.env.KEDGE_TOKEN?.trim() }, cwd };
}

/** What extensions and Node print joins the transcript, where it can't garble the screen. */
function divertStderr(show: (text: string) => void): () => void {
  const { write } = process.stderr;
  process.stderr.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    show(Buffer.from(chunk).toString());
    const done = rest.at(-1);
    if (typeof done === "function") process.nextTick(done);
    return true;
  };
  return () => {
    process.stderr.write = write;
  };
}

function resumeCommand(sessionId: string, flags: Flags): string {
  const place = PLACE_FLAGS.flatMap((name) => (flags[name] ? [spelling(name), flags[name]] : []));
  const words = [
    ...place,
    "--session",
    flags.session?.endsWith(".jsonl") && flags.session.includes(sessionId) ? flags.session : sessionId,
  ];
  const quoted = words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`));
  return inert(`agent ${flags.store ? "--store URL " : ""}${quoted.join(" ")}`);
}
