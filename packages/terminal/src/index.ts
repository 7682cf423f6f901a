export { InteractiveMode } from "./interactive-mode.js";
export type { InteractiveAgent, InteractiveModeOptions, SetupStep } from "./options.js";
