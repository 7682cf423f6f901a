import { textResult } from "@kedge/agent-core/tools/tool";
import { Type } from "@sinclair/typebox";
import type { Tool } from "../extensions/api.js";

const parameters = Type.Object({
  question: Type.String(),
  options: Type.Optional(
    Type.Array(Type.String(), { maxItems: 20, description: "Choices, if the answer is one of a few" }),
  ),
});

export const askUserTool: Tool<typeof parameters> = {
  name: "ask_user",
  description:
    "Ask the user something that you can't find out yourself and need in order to go on. Never ask for secrets.",
  parameters,
  effect: "read",
  describe: ({ question }) => ({ title: question ?? "Ask the user" }),
  async execute(_id, { question, options }, signal, _onUpdate, { ui }) {
    const answer = await (options?.length
      ? ui.select(question, options, { signal })
      : ui.input(question, undefined, { signal }));
    signal.throwIfAborted();
    return textResult(answer || "The user gave no answer. Go on with your best judgement, and say what you assumed.");
  },
};
