import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { modelName } from "@kedge/agent-core/model/catalog";
import { SettingsManager } from "@kedge/coding-agent/config/settings-manager";
import { EXIT, exitCodeOf } from "@kedge/coding-agent/modes/exit-codes";
import { explainOutcome } from "@kedge/coding-agent/modes/print/result";
import { runSeries } from "@kedge/coding-agent/modes/print/series";
import type { AgentSession } from "@kedge/coding-agent/session/agent-session";
import { compare } from "@kedge/coding-agent/text/difference";
import type { Flags } from "../../flags.js";
import { claimStdout, onShutdown, showNotices } from "../../process.js";
import { sessionOptions } from "../../session-options.js";
import { startSession } from "../../start-session.js";
import { SAMPLE_FILES, type Sample, TEST_COMMAND, unpackSample } from "./sample.js";
import { Screen } from "./screen.js";

const TASK = `"${TEST_COMMAND}" fails. Find the bug and fix it, without changing the test.`;
const LIMITS = { maxTurns: 20, timeoutMs: 5 * 60_000 };

const SCRIPT_NOTE = `This is a script, not a model: the replies were written beforehand.
The tools are real, and so are the test runs and the edit.`;

const HOW_TO_CONNECT = `To use a real model, do one of these and run the demo again:
  set ANTHROPIC_API_KEY, OPENAI_API_KEY, GEMINI_API_KEY or OPENROUTER_API_KEY
  store a key for any provider with: agent login
  for a local server, add: --base-url http://localhost:11434/v1 --model ID
In a checkout of Kedge, "agent" is "npm start --".`;

export async function run(flags: Flags): Promise<number> {
  const stdout = claimStdout();
  const stop = new AbortController();
  stdout.on("error", () => stop.abort(EXIT.closedPipe));
  onShutdown((_signal, code) => stop.abort(code));
  const screen = new Screen(stdout);
  const sample = unpackSample();
  let session: AgentSession | undefined;
  try {
    const live = flags.offline ? undefined : await withUsersModel(flags, sample);
    session = live ?? (await withScript(flags, sample));
    screen.say(`Kedge demo: fixing a failing test in ${sample.project}`, "bold");
    const model = live?.model && modelName(live.model);
    screen.say(model ? `Using your model, ${model}. Add --offline to play a script instead.` : SCRIPT_NOTE, "yellow");
    const code = await fixSample(session, screen, stop.signal);
    if (!live && !stop.signal.aborted) screen.say(`\nThat was a script. ${HOW_TO_CONNECT}`);
    return stop.signal.aborted ? stop.signal.reason : code;
  } finally {
    await session?.dispose();
    rmSync(sample.root, { recursive: true, force: true });
  }
}

/** Undefined if no model is set up. One that the flags name is kept, so that the run says what it lacks. */
async function withUsersModel(flags: Flags, { project }: Sample): Promise<AgentSession | undefined> {
  const options = await sessionOptions(flags);
  const { session } = await startSession({ ...flags, noSession: true }, { ...LIMITS, ...options, cwd: project });
  if (session.model && (options.model || session.modelRegistry.hasAuth(session.model))) return session;
  await session.dispose();
  return undefined;
}

/** Nothing of the user's applies, since the script can't adapt to their rules or extensions. */
async function withScript(flags: Flags, { root, project, recording }: Sample): Promise<AgentSession> {
  const options = {
    cwd: project,
    agentDir: root,
    settingsManager: SettingsManager.inMemory(),
    replay: recording,
    sandbox: flags.sandbox,
  };
  return (await startSession({ ...flags, noSession: true }, options)).session;
}

async function fixSample(session: AgentSession, screen: Screen, signal: AbortSignal): Promise<number> {
  screen.say(`\n> ${TASK}`, "bold");
  session.subscribe((event) => screen.show(event));
  const outcome = await runSeries(session, { messages: [TASK], signal });
  showNotices(explainOutcome(outcome, session));
  const changed = await showChanges(session.cwd, screen);
  if (outcome.status !== "completed") return exitCodeOf(outcome);

  // The model's word is not taken for it.
  const isFixed = !changed.includes("test.mjs") && (await session.executeBash(TEST_COMMAND)).exitCode === 0;
  const cost = outcome.cost > 0 ? ` The run cost $${outcome.cost.toFixed(4)}.` : "";
  screen.say(
    `\n${isFixed ? "The test passes now." : "The original test does not pass."}${cost}`,
    isFixed ? "green" : "red",
  );
  return isFixed ? EXIT.completed : EXIT.failed;
}

/** Returns the names of the files that differ from the sample's. */
async function showChanges(project: string, screen: Screen): Promise<string[]> {
  const changed: string[] = [];
  for (const [name, before] of Object.entries(SAMPLE_FILES)) {
    const path = join(project, name);
    const { diff } = await compare(path, name, before, existsSync(path) ? readFileSync(path, "utf8") : "");
    if (!diff) continue;
    screen.showDiff(diff);
    changed.push(name);
  }
  return changed;
}
