export type { EditorFiles } from "./editor-buffers.js";
export type { FileOperations } from "./operations.js";
export { WorkspaceFiles } from "./workspace-files.js";
