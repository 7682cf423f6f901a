export type { BashOperations, BashResult } from "../../workspace/shell/index.js";
export { type BashToolOptions, createBashTool } from "./bash.js";
export { createJobTool } from "./job.js";
export type { BashToolDetails, JobToolDetails } from "./report.js";
