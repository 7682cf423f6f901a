import type { Agent } from "@kedge/agent-core";
import type { ModelRegistry, SettingsManager } from "../config/index.js";
import { ExtensionContext } from "../extensions/context.js";
import { Extensions } from "../extensions/extensions.js";
import { McpServers } from "../mcp/servers.js";
import type { Person } from "../person.js";
import type { ResourceLoader } from "../resources/index.js";
import type { Workspace } from "../workspace/workspace.js";
import { Activity } from "./activity.js";
import { AgentSession } from "./agent-session.js";
import { Commands } from "./commands/commands.js";
import { Compactor } from "./compactor.js";
import { connectAgent } from "./connect-agent.js";
import { Conversation } from "./conversation.js";
import { SessionEvents } from "./events.js";
import { Lifecycle } from "./lifecycle.js";
import { ModelControl } from "./model-control.js";
import { Navigator } from "./navigator.js";
import { openWorkspace } from "./open-workspace.js";
import type { CreateAgentSessionOptions } from "./options.js";
import { Policy } from "./policy.js";
import { Prompts } from "./prompts.js";
import { Provider } from "./provider.js";
import { SessionResources } from "./resources.js";
import { Rewinder } from "./rewinder.js";
import { Runner } from "./run/runner.js";
import { SystemPrompt } from "./system-prompt.js";
import { ToolSet } from "./tool-set.js";
import type { SessionManager } from "./tree/session-manager.js";
import { UserShell } from "./user-shell.js";

/** What was given or discovered before a session is put together. */
export interface SessionInputs {
  options: CreateAgentSessionOptions;
  cwd: string;
  agentDir: string;
  settings: SettingsManager;
  registry: ModelRegistry;
  loader: ResourceLoader;
  log: SessionManager;
  /** For a subagent: the session that started it. */
  parent?: SessionParts;
}

/** The parts of one session. Each names the others it uses in a `Pick` of this type. */
export class SessionParts {
  readonly options: CreateAgentSessionOptions;
  readonly cwd: string;
  readonly agentDir: string;
  readonly settings: SettingsManager;
  readonly registry: ModelRegistry;
  readonly parent: SessionParts | undefined;
  /** This session, or for a subagent the one at the top, whose hooks and gate it answers to. */
  readonly top: SessionParts;
  readonly person: Person;
  readonly events: SessionEvents = new SessionEvents();
  readonly activity: Activity = new Activity();

  readonly resources: SessionResources;
  readonly conversation: Conversation;
  readonly workspace: Workspace;
  readonly policy: Policy;
  readonly provider: Provider;
  readonly tools: ToolSet;
  readonly agent: Agent;

  readonly context: ExtensionContext = new ExtensionContext(this);
  readonly extensions: Extensions = new Extensions(this);
  readonly mcp: McpServers = new McpServers(this);
  readonly models: ModelControl = new ModelControl(this);
  readonly systemPrompt: SystemPrompt = new SystemPrompt(this);
  readonly prompts: Prompts = new Prompts(this);
  readonly commands: Commands = new Commands(this);
  readonly runner: Runner = new Runner(this);
  readonly compactor: Compactor = new Compactor(this);
  readonly rewinder: Rewinder = new Rewinder(this);
  readonly navigator: Navigator = new Navigator(this);
  readonly userShell: UserShell = new UserShell(this);
  readonly lifecycle: Lifecycle = new Lifecycle(this);
  readonly session: AgentSession = new AgentSession(this);

  constructor({ options, cwd, agentDir, settings, registry, loader, log, parent }: SessionInputs) {
    this.options = options;
    this.cwd = cwd;
    this.agentDir = agentDir;
    this.settings = settings;
    this.registry = registry;
    this.parent = parent;
    this.top = parent?.top ?? this;
    const { onPermissionRequest, onElicitation, askUser, onEvent } = options;
    this.person = { onPermissionRequest, onElicitation, askUser };
    this.runner.pace = options.pace;
    if (onEvent) this.events.add(onEvent);

    // These read the inputs, and each other, as they are made.
    this.resources = new SessionResources(loader, options);
    this.conversation = new Conversation(this, log);
    this.workspace = parent?.workspace ?? openWorkspace(this);
    this.policy = new Policy(this);
    this.provider = parent?.provider ?? new Provider(this);
    this.tools = new ToolSet(this);
    this.agent = connectAgent(this);
  }
}
