import {
  AuthStorage,
  buildSystemPrompt,
  createAgentSession,
  DefaultResourceLoader,
  discoverAuthStorage,
  discoverContextFiles,
  discoverModels,
  discoverSkills,
  discoverSlashCommands,
  type FileSlashCommand,
  loadSettings,
  type Model,
  ModelRegistry,
  type ResourceLoader,
  type SessionInfo,
  SessionManager,
  type Settings,
  SettingsManager,
  type Skill,
  type SkillsSettings,
} from "kedge";
import { getAgentDir } from "kedge/config";
import { expectTypeOf } from "vitest";

const [cwd, agentDir] = ["/srv/shop", getAgentDir()];

// Keys and models
const [authStorage] = [AuthStorage.create(), AuthStorage.create("/a.json"), new AuthStorage("/a.json")];
authStorage.setRuntimeApiKey("openai", "key");
const [modelRegistry] = [
  new ModelRegistry(authStorage),
  new ModelRegistry(authStorage, "/models.json"),
  discoverModels(discoverAuthStorage()),
];
expectTypeOf([modelRegistry.getAll(), await modelRegistry.getAvailable()]).toEqualTypeOf<Model[][]>();
expectTypeOf(modelRegistry.find("local", "small")).toEqualTypeOf<Model | undefined>();

// Settings
const patient: Settings = { compaction: { enabled: false }, retry: { enabled: true, maxRetries: 9 } };
const [settingsManager] = [SettingsManager.create(), SettingsManager.create(cwd, agentDir)];
settingsManager.applyOverrides(patient);
SettingsManager.inMemory(loadSettings(cwd, agentDir));
// @ts-expect-error A count is a number.
SettingsManager.inMemory({ retry: { maxRetries: "nine" } });

// Resources
const filter: SkillsSettings = { ignoredSkills: ["old-*"], includeSkills: [] };
const own: Skill = { name: "ship", description: "Releases", filePath: "/s/SKILL.md", baseDir: "/s", source: "app" };
const skills = [...discoverSkills(), ...discoverSkills(cwd, undefined, filter), own];
const contextFiles = [...discoverContextFiles(cwd, agentDir), { path: "/house-rules.md", content: "No tabs." }];
const command: FileSlashCommand = { name: "ship", description: "Release", source: "app", content: "Ship $1" };
const slashCommands = [...discoverSlashCommands(cwd, agentDir), command];
const systemPrompt: string = buildSystemPrompt({ cwd, skills, contextFiles, appendPrompt: "Be brief." });
const resourceLoader: ResourceLoader = new DefaultResourceLoader({
  additionalExtensionPaths: ["/audit.ts"],
  extensionFactories: [(api) => api.on("turn_end", (event) => event.toolResults.length)],
});

// Sessions
const [sessionManager] = [
  SessionManager.inMemory(),
  SessionManager.create(cwd),
  SessionManager.create(cwd, "/sessions"),
  SessionManager.continueRecent(cwd),
  SessionManager.open("/one.jsonl"),
  SessionManager.forkFrom("/one.jsonl", cwd),
];
const listed: SessionInfo[] = [...(await SessionManager.list(cwd)), ...(await SessionManager.listAll())];
expectTypeOf(listed[0]).toExtend<{
  id: string;
  cwd: string;
  name?: string;
  created: Date;
  modified: Date;
  messageCount: number;
  firstMessage: string;
}>();
SessionManager.open(listed[0].path);
const [{ id }] = [...sessionManager.getEntries(), ...sessionManager.getPath(), ...sessionManager.getChildren("id")];
expectTypeOf([
  sessionManager.getLeafEntry()?.id,
  sessionManager.getEntry(id)?.id,
  sessionManager.getLabel(id),
]).toEqualTypeOf<(string | undefined)[]>();
sessionManager.getTree().map(({ entry, children }) => [entry.id, children.length]);
sessionManager.appendLabelChange(id, "green");
sessionManager.branch(id);
sessionManager.branchWithSummary(id, "That led nowhere.");
sessionManager.createBranchedSession(id);

await createAgentSession({ authStorage, modelRegistry, settingsManager, sessionManager, resourceLoader });
await createAgentSession({ skills, contextFiles, slashCommands, systemPrompt, trustProject: true });
