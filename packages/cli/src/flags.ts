/** What a flag takes. A list of words means one of them. */
type FlagKind = "switch" | "text" | "optional" | "repeated" | "commas" | "count" | "amount" | "port" | "duration";

export interface FlagSpec {
  kind: FlagKind | readonly string[];
  /** What the help calls the value. */
  value?: string;
  /** Other spellings, with their dashes. */
  aliases?: readonly string[];
  /** A flag with no help is not listed. */
  help?: string;
}

const OUTPUT = {
  print: { kind: "switch", aliases: ["-p"], help: "Run the messages, print the result and exit" },
  mode: { kind: ["text", "json", "rpc", "acp"], help: "Print text or JSON events, or speak a protocol on stdio" },
  verbose: { kind: "switch", help: "Write each step to stderr" },
  outputSchema: { kind: "text", value: "FILE", help: "Print a JSON value that fits this JSON Schema" },
  record: { kind: "text", value: "FILE", help: "Save the model's replies" },
  replay: { kind: "text", value: "FILE", help: "Play saved replies with no model; the tools really run" },
  logFile: { kind: "text", value: "FILE", help: "Record ACP traffic, with secrets removed" },
} as const;

const MODEL = {
  model: { kind: "text", value: "NAME", help: "provider/id[:thinking], or an id" },
  provider: { kind: "text", value: "NAME", help: "The provider of --model" },
  baseUrl: { kind: "text", value: "URL", help: "An OpenAI-compatible server that has --model" },
  apiKey: { kind: "text", value: "KEY", help: "The key for that provider or server" },
  thinking: {
    kind: ["off", "minimal", "low", "medium", "high", "xhigh"],
    value: "LEVEL",
    help: "off, minimal, low, medium, high or xhigh",
  },
  models: { kind: "commas", value: "A,B", help: "The models to choose from; * is a wildcard" },
  listModels: { kind: "optional", value: "[SEARCH]", help: "List the models that have a key" },
} as const;

const LIMITS = {
  maxTurns: { kind: "count", value: "N", help: "Stop after N requests to the model" },
  maxCost: { kind: "amount", value: "USD", help: "Stop once this much is spent" },
  timeout: { kind: "duration", value: "TIME", help: "Stop after this long: 90, 90s, 10m or 2h" },
} as const;

const PERMISSIONS = {
  agentMode: { kind: ["ask", "plan", "agent"], help: "Read only, read and plan, or use every tool" },
  autoApprove: { kind: ["none", "edits", "all"], help: "What runs without asking; with -p, all" },
  sandbox: { kind: "switch", help: "Confine commands and file tools to the workspace" },
  sandboxNetwork: { kind: "switch", help: "The same, with the network allowed" },
  addDir: { kind: "repeated", value: "DIR", help: "Add a folder to the workspace" },
  trust: { kind: "switch", aliases: ["--approve"], help: "Let this project's extensions and settings apply" },
  tools: { kind: "commas", value: "A,B", aliases: ["-t"], help: "Offer only these tools" },
  noTools: { kind: "switch", aliases: ["-nt"], help: "Offer no tools" },
  noBuiltinTools: { kind: "switch", aliases: ["-nbt"], help: "Offer only the tools that you added" },
} as const;

const SESSION = {
  continue: { kind: "switch", aliases: ["-c"], help: "Go on with this folder's latest session" },
  resume: { kind: "switch", aliases: ["-r"], help: "Pick a session, on a terminal" },
  session: { kind: "text", value: "FILE|ID", help: "Go on with this session; the start of an id will do" },
  fork: { kind: "text", value: "FILE|ID", help: "Go on with a copy of this session" },
  sessionDir: { kind: "text", value: "DIR", help: "Keep sessions in this folder" },
  store: { kind: "text", value: "URL", help: "Keep sessions in PostgreSQL" },
  noSession: { kind: "switch", help: "Don't save the session" },
  checkpoints: { kind: "switch", help: "Record changes to files, for /rewind" },
  noCheckpoints: { kind: "switch", help: "Don't record them" },
  export: { kind: "text", value: "FILE|ID", help: "Write this session as a web page; its path may follow" },
} as const;

const RESOURCES = {
  systemPrompt: { kind: "text", value: "TEXT|FILE", help: "Replace the built-in instructions" },
  appendSystemPrompt: { kind: "repeated", value: "TEXT|FILE", help: "Add to them" },
  extension: { kind: "repeated", value: "PATH", aliases: ["-e"], help: "Load an extension" },
  skill: { kind: "repeated", value: "PATH", help: "Load a skill" },
  promptTemplate: { kind: "repeated", value: "PATH", help: "Load a prompt template" },
  noExtensions: { kind: "switch", aliases: ["-ne"], help: "Don't look for extensions" },
  noSkills: { kind: "switch", aliases: ["-ns"], help: "Don't look for skills" },
  noPromptTemplates: { kind: "switch", aliases: ["-np"], help: "Don't look for prompt templates" },
  noContextFiles: { kind: "switch", aliases: ["-nc"], help: "Don't read AGENTS.md" },
  agentDir: { kind: "text", value: "DIR", help: "Your settings, keys and sessions; default ~/.kedge" },
} as const;

export const SERVER = {
  port: { kind: "port", value: "N", help: "The port; 0 takes a free one" },
  host: { kind: "text", value: "ADDRESS", help: "The address to listen on; default loopback" },
  root: { kind: "text", value: "DIR", help: "Sessions must work inside this folder" },
  command: { kind: "text", value: "COMMAND", help: "Relay each connection to a process of this ACP agent" },
  maxSessions: { kind: "count", value: "N", help: "The most sessions open at once" },
  maxConnections: { kind: "count", value: "N", help: "The most connections at once" },
  idleTimeout: { kind: "duration", value: "TIME", help: "Unload a session that is idle this long" },
  drainTimeout: { kind: "duration", value: "TIME", help: "On SIGTERM, let running turns go on this long" },
  allowOrigin: { kind: "repeated", value: "ORIGIN", help: "Accept web pages from this origin" },
  allowHost: { kind: "repeated", value: "NAME", help: "Accept this Host header" },
} as const;

const OTHER = {
  agent: { kind: "text", value: "COMMAND|URL", help: "On a terminal, talk to another ACP agent" },
  login: { kind: "switch", help: "The same as: agent login" },
  offline: { kind: "switch", help: "With demo, play the script even if a model is set up" },
  help: { kind: "switch", aliases: ["-h"], help: "Show this help" },
  version: { kind: "switch", aliases: ["-v"], help: "Show the version" },
  // pi's, accepted so that its scripts and clients work. They have nothing to act on here.
  theme: { kind: "repeated" },
  noThemes: { kind: "switch" },
} as const;

export const FLAG_GROUPS: Record<string, Record<string, FlagSpec>> = {
  Output: OUTPUT,
  Model: MODEL,
  Limits: LIMITS,
  "Tools and permissions": PERMISSIONS,
  Sessions: SESSION,
  "Instructions and extensions": RESOURCES,
  "agent serve": SERVER,
  Other: OTHER,
};

export const SUBCOMMANDS = ["acp", "serve", "connect", "demo", "login", "logout", "trust"] as const;

type Table = typeof OUTPUT &
  typeof MODEL &
  typeof LIMITS &
  typeof PERMISSIONS &
  typeof SESSION &
  typeof RESOURCES &
  typeof SERVER &
  typeof OTHER;

interface Values {
  switch: boolean;
  text: string;
  /** Empty if the flag stands alone. */
  optional: string;
  repeated: string[];
  commas: string[];
  count: number;
  amount: number;
  port: number;
  /** In milliseconds. */
  duration: number;
}

type ValueOf<TKind> = TKind extends FlagKind ? Values[TKind] : TKind extends readonly (infer TWord)[] ? TWord : never;
type KnownFlags = { -readonly [TName in keyof Table]?: ValueOf<Table[TName]["kind"]> };

/** The command line. `--max-turns` is `maxTurns`; a flag that was not given is undefined. */
export interface Flags extends KnownFlags {
  subcommand?: (typeof SUBCOMMANDS)[number];
  /** The words that are not flags: messages, or a subcommand's operands. */
  messages: string[];
  /** The `@file` arguments, without the `@`. */
  files: string[];
  /** `-` was given. */
  waitForStdin?: boolean;
  /** Long flags that only an extension can know, by their names without dashes. */
  extensionFlags: Record<string, string | boolean>;
  /** As typed. */
  args: readonly string[];
}

/** `--max-turns` for `maxTurns`. */
export function spelling(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
