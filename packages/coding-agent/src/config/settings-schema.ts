import { THINKING_LEVELS } from "@kedge/agent-core/model/catalog";
import { ruleProblem } from "../permissions/rules.js";
import {
  amount,
  anything,
  choice,
  count,
  flag,
  list,
  map,
  object,
  type Schema,
  text,
  texts,
  url,
  word,
} from "./schema.js";
import type { AcpAgentSettings, RetrySettings, Settings, SkillsSettings } from "./settings.js";

/** pi's keys for its screen and package manager. A file may have them; they do nothing. */
export const IGNORED_KEYS: readonly string[] = [
  ...["packages", "npmCommand", "themes", "theme", "hideThinkingBlock", "quietStartup", "collapseChangelog"],
  ...["lastChangelogVersion", "enableInstallTelemetry", "terminal", "doubleEscapeAction", "treeFilterMode"],
  ...["editorPaddingX", "autocompleteMaxVisible", "showHardwareCursor", "markdown", "warnings"],
];

const QUEUE_MODES = ["all", "one-at-a-time"];

/** A longer timer would fire at once. */
const milliseconds = (description: string): Schema => ({ ...count(description), maximum: 2 ** 31 - 1 });
const seconds = (description: string): Schema => ({ ...amount(description), maximum: 2_000_000 });
const rules = (description: string): Schema =>
  list({ ...text(), problem: (rule) => ruleProblem(rule as string) }, description);

const mcpServer = object(
  {
    type: choice(["stdio", "http", "sse"], "The transport. Default: stdio for a command, http for a url."),
    command: word("The program to start."),
    args: texts("Its arguments."),
    env: map(text(), "Variables added to its environment."),
    cwd: text("Its working folder."),
    url: url("The address of a remote server."),
    headers: map(text(), "Headers sent to it."),
  },
  {
    problem: (server) =>
      "command" in (server as object) === "url" in (server as object)
        ? 'a server needs either "command" or "url"'
        : undefined,
  },
);

const acpAgent = object<AcpAgentSettings>(
  {
    name: text("What the model calls this agent."),
    command: word("The program to start."),
    args: texts("Its arguments."),
    env: map(text(), "Variables added to its environment."),
    cwd: text("Its working folder."),
    read_roots: texts("Folders it may read."),
    write_roots: texts("Folders it may write."),
    session_options: map(anything, "Options for its session."),
    timeout: seconds("Seconds that one task may take."),
  },
  { required: ["name", "command"] },
);

const keys: Record<keyof Settings, Schema> = {
  defaultProvider: word("The provider of defaultModel."),
  defaultModel: word("The model of new sessions: provider/id, or an id."),
  defaultThinkingLevel: choice(THINKING_LEVELS, "How hard the model thinks, where it can."),
  enabledModels: texts("The models to cycle through, such as anthropic/*sonnet*:high."),
  thinkingBudgets: object<Settings["thinkingBudgets"]>(
    { minimal: count(), low: count(), medium: count(), high: count() },
    { description: "Thinking tokens for each level, on providers that take a budget." },
  ),
  transport: choice(["sse", "websocket", "websocket-cached", "auto"], "For providers that offer a choice."),
  cacheRetention: choice(["none", "short", "long"], "How long the provider is asked to cache the prompt."),
  steeringMode: choice(QUEUE_MODES, "How many waiting steering messages one turn takes."),
  followUpMode: choice(QUEUE_MODES, "How many waiting follow-up messages one turn takes."),
  compaction: object<Settings["compaction"]>({
    enabled: flag("Summarise old turns when the context fills."),
    reserveTokens: count("Tokens kept free for the reply."),
    keepRecentTokens: count("Recent tokens kept word for word."),
    threshold: { ...amount("The fraction of the window at which to compact."), minimum: 0.01, maximum: 1 },
    model: text("The model that writes summaries, as provider/id."),
  }),
  branchSummary: object<Settings["branchSummary"]>({
    reserveTokens: count("Accepted for pi."),
    skipPrompt: flag("Accepted for pi."),
  }),
  retry: object<RetrySettings>({
    enabled: flag("Retry requests that failed for a passing reason."),
    maxRetries: count("Retries of one request."),
    baseDelayMs: milliseconds("The first wait; each later one doubles."),
    maxDelayMs: milliseconds("The longest wait."),
    fallbackModels: texts("Models to turn to when the retries are spent, as provider/id."),
    provider: object<RetrySettings["provider"]>({
      timeoutMs: milliseconds("How long a provider may stay silent."),
      maxRetries: count("Accepted for pi."),
      maxRetryDelayMs: milliseconds("pi's name for retry.maxDelayMs."),
    }),
  }),
  images: object<Settings["images"]>({
    autoResize: flag("Accepted for pi. An image that is too large to send is always scaled down."),
    blockImages: flag("Send no images to the model."),
  }),
  sessionDir: word("One folder for all session files."),
  planFile: text("A file that mirrors the plan."),
  checkpoints: object<Settings["checkpoints"]>({
    enabled: flag("Record files before each run, so that it can be rewound."),
    maxFiles: count("The most files in a workspace that is recorded."),
    maxBytes: count("The most bytes recorded."),
    maxAgeDays: amount("Days after which checkpoints are removed."),
  }),

  agentMode: choice(["ask", "plan", "agent"], "Which tools exist."),
  autoApprove: choice(["none", "edits", "all"], "What runs without asking."),
  permissions: object<Settings["permissions"]>({
    allow: rules("Calls that run without asking, such as bash(git diff *)."),
    ask: rules("Calls that always need approval."),
    deny: rules("Calls that never run, such as read(.env*)."),
  }),
  sandbox: object<Settings["sandbox"]>({
    enabled: flag("Confine commands to the workspace."),
    network: flag("Let confined commands use the network."),
  }),
  passEnv: texts("Variables that commands may see although they hold a provider's key."),
  shellPath: word("The shell that runs commands."),
  shellCommandPrefix: text("Shell code that runs before each command."),
  shellTimeout: seconds("Seconds that a command may take, unless its call says otherwise."),

  extensions: texts("More extension files or folders."),
  skills: {
    description: "More skill files or folders, or an object that also filters skills by name.",
    anyOf: [
      texts(),
      object<SkillsSettings>({
        enabled: flag("Load skills."),
        customDirectories: texts("More skill files or folders."),
        ignoredSkills: texts("Names to leave out; * and ? are wildcards."),
        includeSkills: texts("The only names to keep, unless empty."),
      }),
    ],
  },
  prompts: texts("More prompt template files or folders."),
  enableSkillCommands: flag("Offer each skill as the command /skill:name."),
  mcpServers: map(mcpServer, "MCP servers by name."),
  mcp: object<Settings["mcp"]>({
    startupTimeoutMs: milliseconds("How long the first request waits for servers."),
    callTimeoutMs: milliseconds("How long one call may take."),
  }),
  subagents: object<Settings["subagents"]>({
    enabled: flag("Offer the spawn tool."),
    maxDepth: count("How deeply subagents may nest."),
    maxCount: count("How many subagents a session may start."),
  }),
  acp: object<Settings["acp"]>({
    terminal: choice(["auto", "display", "client", "text"], "How commands appear in an editor."),
    agents: list(acpAgent, "Other ACP agents that the acp_spawn tool may start."),
  }),
};

const ignored: Schema = { description: "Accepted for pi, and ignored." };

export const SETTINGS_SCHEMA: Schema = object({
  $schema: text(),
  ...keys,
  ...Object.fromEntries(IGNORED_KEYS.map((key) => [key, ignored])),
});
