import { textResult } from "@kedge/agent-core/tools/tool";
import { Type } from "@sinclair/typebox";
import { KEY_VARIABLES } from "../../config/provider-keys.js";
import { absolutePath } from "../../paths.js";
import { commandEnvironment } from "../../workspace/shell/environment.js";
import { type BashOperations, Shell } from "../../workspace/shell/index.js";
import type { BuiltInTool } from "../context.js";
import { waitForJob } from "./job.js";
import { type BashToolDetails, headline, reportCommand, reportJob } from "./report.js";

/** Long enough for a job that can't start to say so in the same result. */
const JOB_START_SECONDS = 0.1;

const parameters = Type.Object({
  command: Type.String(),
  timeout: Type.Optional(Type.Number({ description: "Seconds (default 120)" })),
  background: Type.Optional(Type.Boolean({ description: "Start as a job and return at once: for servers, watchers" })),
});

let sharedShell: Shell | undefined;

export interface BashToolOptions {
  /** Runs the commands somewhere else. A session's sandbox overrides this. */
  operations?: BashOperations;
  /** Runs before each command, in the same shell. */
  commandPrefix?: string;
}

/** The `bash` tool. Commands run in `cwd`, or else in the folder of the session that calls it. */
export function createBashTool(
  cwd?: string,
  { operations, commandPrefix }: BashToolOptions = {},
): BuiltInTool<typeof parameters, BashToolDetails> {
  const folder = cwd === undefined ? undefined : absolutePath(cwd);

  return {
    name: "bash",
    label: "bash",
    description:
      "Run a bash command in the working directory. Each call is a new shell with no terminal or stdin. " +
      "Returns the last 2000 lines or 50KB of stdout and stderr; the rest is saved to a file.",
    parameters,
    effect: "execute",
    describe: ({ command }, ctx) => ({
      title: headline(command ?? "") || "bash",
      kind: "execute",
      command,
      paths: folder && ctx && folder !== ctx.cwd ? [folder] : [],
    }),

    async execute(toolCallId, { command, timeout, background }, signal, onUpdate, ctx) {
      const shell = ctx?.workspace?.shell ?? shellOutsideSessions();
      const script = commandPrefix ? `${commandPrefix}\n${command}` : command;
      const options = { cwd: folder ?? ctx?.cwd ?? process.cwd(), operations, timeout, toolCallId };
      if (background) {
        if (shell === sharedShell) throw new Error("Jobs need a session. End the command with & instead.");
        const job = shell.startJob(script, options);
        await waitForJob(job, JOB_START_SECONDS, signal);
        return reportJob(job);
      }
      const result = await shell.run(script, {
        ...options,
        signal,
        onOutput: onUpdate && ((delta, tail) => onUpdate(textResult(tail(), { delta }))),
      });
      return reportCommand(result, shell.timeoutFor(timeout));
    },
  };
}

/** Nobody disposes of this one: its watchdog clears up when the process ends. */
function shellOutsideSessions(): Shell {
  sharedShell ??= new Shell({ cwd: ".", roots: [], env: () => commandEnvironment({ withhold: KEY_VARIABLES }) });
  return sharedShell;
}
