export type { ScriptedCall, ScriptedReply, ScriptedRequest, ScriptedStep } from "./scripted/script.js";
export { type ScriptedModel, type ScriptedModelOptions, startScriptedModel } from "./scripted/scripted-model.js";
