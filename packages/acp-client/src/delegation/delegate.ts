import type { RequestPermissionRequest } from "@agentclientprotocol/sdk";
import type { AgentToolResult, JsonSchema } from "@kedge/agent-core";
import { textResult } from "@kedge/agent-core/tools/tool";
import { schemaProblems } from "@kedge/agent-core/tools/validate";
import { emptyUsage } from "@kedge/agent-core/usage";
import { abortable, MAX_TIMER_MS, onAbort } from "@kedge/agent-core/waiting";
import { type AcpClient, connectAgent } from "../client/client.js";
import type { AcpSession } from "../client/session.js";
import { messageWithReason } from "../errors.js";
import { Approvals } from "./approvals.js";
import { ChildWorkspace } from "./child-workspace.js";
import type { Delegation } from "./delegation.js";
import { childCommand, openSession } from "./launch.js";
import { Progress } from "./progress.js";
import { Roots } from "./roots.js";
import type { AcpSpawnDetails } from "./tool.js";

const DEFAULT_TIMEOUT_SECONDS = 1800;
/** How long a cancelled child gets to stop its turn before it is hung up on. */
const CANCEL_GRACE_MS = 300;

/** Starts the agent, gives it the task and ends it. However that goes, the result lists the files that it changed. */
export async function delegate(call: Delegation): Promise<AgentToolResult<AcpSpawnDetails>> {
  const { name, timeout = DEFAULT_TIMEOUT_SECONDS } = call.agent;
  const roots = new Roots(call.agent, call.ctx.cwd, call.params.cwd);
  const stop = new AbortController();
  const unlisten = onAbort(call.signal, () => stop.abort(new Error("It was cancelled.")));
  const late = new Error(`It was stopped after ${timeout} s. Give it a smaller task, or raise its timeout.`);
  const timer = setTimeout(() => stop.abort(late), Math.min(timeout * 1000, MAX_TIMER_MS));

  const delegation = { ...call, signal: stop.signal };
  const approvals = new Approvals(delegation, roots);
  const workspace = new ChildWorkspace(delegation, roots, approvals);
  const progress = new Progress(delegation);
  const details: AcpSpawnDetails = { agent: name, changes: workspace.changes };
  let client: AcpClient | undefined;
  try {
    client = await connectAgent({
      ...childCommand(delegation, roots.cwd),
      ...workspace.handlers(),
      methods: { "session/request_permission": (request) => approvals.answer(request as RequestPermissionRequest) },
      onUpdate: ({ update }) => approvals.observe(update),
      signal: stop.signal,
    });
    const session = await abortable(openSession(client, delegation, roots.cwd), stop.signal);
    session.onUpdate((update) => progress.observe(update));
    return textResult(await converse(session, delegation, progress, details), details);
  } catch (error) {
    const why = messageWithReason(stop.signal.aborted ? stop.signal.reason : error);
    const lastWords = progress.answer ? `\n\nIts last message:\n${progress.answer}` : "";
    return { ...textResult(`${name} did not finish the task. ${why}${lastWords}`, details), isError: true };
  } finally {
    clearTimeout(timer);
    unlisten();
    progress.stop();
    charge(call, progress.cost);
    stop.abort(); // Withdraws any question that is still open.
    await Promise.all([client?.close(), workspace.dispose()]);
  }
}

async function converse(
  session: AcpSession,
  { params: { task, output_schema: schema }, signal }: Delegation,
  progress: Progress,
  details: AcpSpawnDetails,
): Promise<string> {
  async function ask(prompt: string): Promise<string> {
    progress.answer = "";
    const { stopReason } = await abortable(session.prompt(prompt, { signal }).result(), signal, CANCEL_GRACE_MS);
    details.stopReason = stopReason;
    if (stopReason !== "end_turn") throw new Error(`It stopped with the reason "${stopReason}".`);
    return progress.answer.trim();
  }

  if (!schema) return (await ask(task)) || "It ended its turn without saying anything.";
  const format = `Your last message must be only JSON that fits this schema:\n${JSON.stringify(schema)}`;
  let answer = readValue(await ask(`${task}\n\n${format}`), schema);
  if (answer.problem) answer = readValue(await ask(`That answer does not fit: ${answer.problem}\n\n${format}`), schema);
  if (answer.problem) throw new Error(`Its answer does not fit the schema: ${answer.problem}`);
  details.value = answer.value;
  return JSON.stringify(answer.value);
}

function charge({ ctx }: Delegation, cost: number): void {
  const usage = emptyUsage();
  usage.cost.total = cost;
  if (cost > 0) ctx.charge(usage);
}

function readValue(text: string, schema: JsonSchema): { value?: unknown; problem?: string } {
  const fenced = /```(?:json)?\n([\s\S]*)\n```/.exec(text)?.[1];
  let value: unknown;
  try {
    value = JSON.parse(fenced ?? text);
  } catch {
    return { problem: "it is not JSON." };
  }
  return { value, problem: schemaProblems(schema, value).join(" ") };
}
