import { startScriptedModel } from "kedge/testing";
import { onTestFinished } from "vitest";

/** A scripted model that closes when the test ends. */
export async function scripted(steps = [], options = {}) {
  const model = await startScriptedModel(steps, options);
  onTestFinished(() => model.close());
  return model;
}
