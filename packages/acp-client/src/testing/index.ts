export { streamPair } from "../transports/stream-pair.js";
export { protocolProblems } from "./harness/conformance.js";
export { BlackBoxHarness, type HarnessOptions } from "./harness/harness.js";
export type { SeenUpdate } from "./harness/transcript.js";
export type { ScriptedCall, ScriptedReply, ScriptedRequest, ScriptedStep } from "./scripted/script.js";
export { type ScriptedModel, type ScriptedModelOptions, startScriptedModel } from "./scripted/scripted-model.js";
export { type StoreContractCase, sessionStoreContract } from "./store-contract.js";
