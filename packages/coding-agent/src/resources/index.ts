export { type ContextFile, discoverContextFiles } from "./context-files.js";
export {
  discoverPromptTemplates,
  discoverPromptTemplates as discoverSlashCommands,
  type FileSlashCommand,
  type PromptTemplate,
} from "./prompt-templates.js";
export {
  DefaultResourceLoader,
  type DefaultResourceLoaderOptions,
  type ResourceDiagnostic,
  type ResourceLoader,
} from "./resource-loader.js";
export { discoverSkills, type Skill } from "./skills.js";
export { buildSystemPrompt, type SystemPromptOptions } from "./system-prompt.js";
