import { assembleSession } from "../session/create-session.js";
import type { CreateAgentSessionOptions } from "../session/options.js";
import { RunError, type RunOutcome } from "../session/outcome.js";
import type { SessionParts } from "../session/parts.js";
import { SessionManager } from "../session/tree/session-manager.js";

const MAX_CHILD_TURNS = 200;
const PROGRESS_LINES = 10;

interface ChildTask {
  toolCallId: string;
  task: string;
  signal: AbortSignal;
  onProgress(text: string): void;
}

/** Runs a task in a child session. It shares its parent's workspace, and every call it makes passes its parent's hooks and gate. */
export async function runChild(
  parent: SessionParts,
  { toolCallId, task, signal, onProgress }: ChildTask,
): Promise<RunOutcome> {
  const { cwd, agentDir, settings, registry, resources, events, runner } = parent;
  const inputs = { cwd, agentDir, settings, registry, loader: resources.loader, parent };
  const { session } = await assembleSession({
    ...inputs,
    options: childOptions(parent),
    log: SessionManager.inMemory(cwd),
  });
  const ids = { toolCallId, childSessionId: session.sessionId };
  const steps: string[] = [];
  session.subscribe((event) => {
    events.emit({ type: "subagent_event", ...ids, event });
    if (event.type !== "tool_execution_authorized") return;
    steps.push(event.description.title);
    onProgress(steps.slice(-PROGRESS_LINES).join("\n"));
  });

  events.emit({ type: "subagent_start", ...ids, task });
  try {
    const outcome = await session.prompt(task, { signal, expandPromptTemplates: false }).catch((error: unknown) => {
      if (error instanceof RunError) return error.outcome;
      throw error;
    });
    runner.charge(outcome.usage);
    for (const path of outcome.changedFiles) runner.current?.tally.changedFiles.add(path);
    events.emit({ type: "subagent_end", ...ids, outcome });
    return outcome;
  } finally {
    await session.dispose();
  }
}

function childOptions({ options, models, agent, policy, runner, tools }: SessionParts): CreateAgentSessionOptions {
  const run = runner.current;
  const maxCost = run?.limits.maxCost;
  const { skills, contextFiles, systemPrompt, appendSystemPrompt } = options;
  return {
    skills,
    contextFiles,
    systemPrompt,
    appendSystemPrompt,
    model: models.current,
    thinkingLevel: agent.state.thinkingLevel,
    agentMode: policy.mode,
    tools: tools.inheritable,
    subagents: true,
    maxTurns: Math.min(run?.limits.maxTurns ?? MAX_CHILD_TURNS, MAX_CHILD_TURNS),
    maxCost: maxCost && Math.max(maxCost - (run?.tally.usage.cost.total ?? 0), Number.MIN_VALUE),
  };
}
