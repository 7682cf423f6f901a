import { readFileSync, statSync } from "node:fs";
import type { AssistantMessage, Model, StreamFn } from "@kedge/agent-core";
import { emptyReply, failedReply, ReplyStream } from "@kedge/agent-core/model/stream";
import { errorMessage } from "@kedge/agent-core/waiting";
import { parseJson } from "../config/json-file.js";
import { KedgeError } from "../errors.js";
import type { SessionParts } from "../session/parts.js";
import { decodeText } from "../text/decode.js";
import { fingerprint } from "./fingerprint.js";
import { CWD_MARK, inJson, RECORDING_VERSION, type RecordingLine } from "./format.js";

const MAX_RECORDING_BYTES = 256 * 1024 * 1024;

const SCRIPTED_MODEL: Model = {
  provider: "replay",
  id: "script",
  name: "Recorded replies",
  api: "replay",
  baseUrl: "",
  reasoning: false,
  input: ["text", "image"],
  cost: { input: 0, output: 0, cacheRead: 0, cacheWrite: 0 },
  contextWindow: 1_000_000,
  maxTokens: 32_000,
};

/** Plays a recording's replies in order, and warns of each tool result that is not the one recorded. */
export function replayFrom(
  path: string,
  { cwd, events }: Pick<SessionParts, "cwd" | "events">,
): { model: Model; streamFn: StreamFn } {
  const lines = readRecording(path, cwd);
  const replies = lines.filter((line) => line.type === "reply");
  const results = new Map(lines.flatMap((line) => (line.type === "tool_result" ? [[line.toolCallId, line]] : [])));
  let played = 0;

  events.add((event) => {
    if (event.type !== "message_end" || event.message.role !== "toolResult") return;
    const { toolCallId, toolName, isError } = event.message;
    const recorded = results.get(toolCallId);
    if (!recorded || (recorded.isError === isError && recorded.sha256 === fingerprint(event.message, cwd))) return;
    const how = recorded.isError === isError ? "" : `: it ${isError ? "failed" : "succeeded"} this time`;
    events.notify("warning", `The result of ${toolName} in reply ${played} differs from the recording${how}.`);
  });

  const streamFn: StreamFn = (model) => {
    const next = replies[played++];
    if (next) return play({ ...emptyReply(model), ...withDefaults(next.message, played) });
    const ranOut = `the recording ${path} ran out after ${replies.length} replies`;
    return play(failedReply(emptyReply(model), ranOut, { kind: "request", cure: "Record it again." }));
  };
  return { model: { ...SCRIPTED_MODEL, ...lines.find((line) => line.type === "recording")?.model }, streamFn };
}

function withDefaults(
  message: Partial<AssistantMessage> & Pick<AssistantMessage, "content">,
  serial: number,
): Partial<AssistantMessage> {
  const content = message.content.map((block, index) =>
    block.type === "toolCall"
      ? { ...block, id: block.id ?? `call_${serial}_${index}`, arguments: block.arguments ?? {} }
      : block,
  );
  const stopReason = message.stopReason ?? (content.some(({ type }) => type === "toolCall") ? "toolUse" : "stop");
  // The wait was for the provider's sake, and there is none here.
  const failure = message.failure && { ...message.failure, retryAfterMs: 0 };
  return { ...message, content, stopReason, failure, timestamp: Date.now() };
}

function play(partial: AssistantMessage): ReplyStream {
  const stream = new ReplyStream();
  stream.push({ type: "start", partial });
  for (const [contentIndex, block] of partial.content.entries()) {
    const at = { contentIndex, partial };
    if (block.type === "toolCall") {
      stream.push({ type: "toolcall_start", ...at });
      stream.push({ type: "toolcall_delta", ...at, delta: JSON.stringify(block.arguments) });
      stream.push({ type: "toolcall_end", ...at, toolCall: block });
    } else {
      const content = block.type === "text" ? block.text : block.thinking;
      stream.push({ type: `${block.type}_start`, ...at });
      stream.push({ type: `${block.type}_delta`, ...at, delta: content });
      stream.push({ type: `${block.type}_end`, ...at, content });
    }
  }
  stream.finish(partial);
  return stream;
}

function readRecording(path: string, cwd: string): RecordingLine[] {
  const refuse = (why: string): KedgeError =>
    new KedgeError("config", `The recording ${path} can't be played: ${why}.`, "Make one with --record.");
  let text: string;
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_RECORDING_BYTES) throw new Error("it is not a file of at most 256 MB");
    text = decodeText(readFileSync(path)).text;
  } catch (error) {
    throw refuse(errorMessage(error));
  }

  const lines = text.split(/\r\n?|\n/).flatMap((json, index): RecordingLine | [] => {
    if (/^\s*(\/\/.*)?$/.test(json)) return [];
    const line = parseLine(json.replaceAll(CWD_MARK, () => inJson(cwd)));
    if (!line) throw refuse(`line ${index + 1} is not a line of a recording`);
    if (line.type === "recording" && line.version > RECORDING_VERSION)
      throw refuse("it is from a newer version of Kedge");
    return line;
  });
  if (!lines.some((line) => line.type === "reply")) throw refuse("it holds no reply");
  return lines;
}

function parseLine(json: string): RecordingLine | undefined {
  try {
    const line = parseJson(json, "the line").value as RecordingLine;
    if (line.type !== "reply") return ["recording", "tool_result"].includes(line.type) ? line : undefined;
    return line.message.content.every(isBlock) ? line : undefined;
  } catch {
    return undefined;
  }
}

function isBlock(block: AssistantMessage["content"][number]): boolean {
  if (block.type === "toolCall") return typeof block.name === "string";
  return block.type === "text" ? typeof block.text === "string" : typeof block.thinking === "string";
}
