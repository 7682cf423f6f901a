export type { EditorFiles } from "../../workspace/files/editor-buffers.js";
export type { FileOperations } from "../../workspace/files/operations.js";
export { createEditTool, type EditOperations, type EditToolDetails } from "./edit.js";
export { createFindTool, type FindOperations, type FindToolDetails } from "./find.js";
export { createGrepTool, type GrepOperations, type GrepToolDetails } from "./grep.js";
export { createLsTool, type LsOperations, type LsToolDetails } from "./ls.js";
export { createReadTool, type ReadOperations, type ReadToolDetails } from "./read.js";
export { createWriteTool, type WriteOperations, type WriteToolDetails } from "./write.js";
