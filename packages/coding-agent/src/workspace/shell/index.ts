export type { BashResult } from "./execution.js";
export type { BashOperations } from "./operations.js";
export { Shell } from "./shell.js";
