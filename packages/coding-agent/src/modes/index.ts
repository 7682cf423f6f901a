export { type PrintModeOptions, runPrintMode } from "./print/print-mode.js";
export type { PrintResult } from "./print/result.js";
export * from "./rpc/index.js";
export type { WireEvent } from "./wire-event.js";
