import { createBashTool, createEditTool, createFindTool, createGrepTool, createReadTool, createWriteTool } from "kedge";
import { openSession } from "../tools/shell/support.js";

export const choose = (optionId) => ({ outcome: { outcome: "selected", optionId } });

/** A session in which commands are judged but never run. `verdict` says what became of a call. */
export async function guarded({ rules = {}, answer = () => choose("reject_once"), ...options } = {}) {
  const requests = [];
  const bash = createBashTool(undefined, { operations: { exec: async () => ({ exitCode: 0 }) } });
  const opened = await openSession({
    tools: [bash, createReadTool(), createEditTool(), createWriteTool(), createGrepTool(), createFindTool()],
    settings: { permissions: rules },
    onPermissionRequest: (request, signal) => {
      requests.push(request);
      return answer(request, signal);
    },
    ...options,
  });

  async function verdict(name, args) {
    const before = requests.length;
    const { text, isError } = await opened.call(name, args);
    if (requests.length > before) return "asked";
    return !isError ? "ran" : text.startsWith("Permission denied") ? "denied" : text;
  }

  /** The commands that did not get the expected verdict, each with the one it got. */
  async function exceptions(expected, commands) {
    const found = [];
    for (const command of commands) {
      const got = await verdict("bash", { command });
      if (got !== expected) found.push([command, got]);
    }
    return found;
  }
  return { ...opened, requests, verdict, exceptions };
}
