import { abortable, MAX_TIMER_MS, onAbort } from "@kedge/agent-core/waiting";
import type { ElicitationRequest, Question } from "../person.js";
import type { SessionParts } from "./parts.js";

export interface QuestionOptions {
  signal?: AbortSignal;
  /** In milliseconds. */
  timeout?: number;
}

type Parts = Pick<SessionParts, "activity" | "conversation" | "person" | "runner">;

/** Puts a question to the session's person. Undefined if there is nobody, or no valid answer in time. */
export async function ask(
  { activity, conversation, person, runner }: Parts,
  question: Question,
  { signal, timeout }: QuestionOptions = {},
): Promise<string | boolean | undefined> {
  if (!person.onElicitation) return undefined;
  const stop = new AbortController();
  const unlisten = [signal, activity.signal, runner.current?.signal].map((source) =>
    onAbort(source, () => stop.abort()),
  );
  const timer = timeout ? setTimeout(() => stop.abort(), Math.min(timeout, MAX_TIMER_MS)) : undefined;
  try {
    stop.signal.throwIfAborted();
    const request = { ...asForm(question, conversation.log.getSessionId()), ...(timeout && { timeout }) };
    const response = await abortable(person.onElicitation(request, stop.signal), stop.signal);
    return response.action === "accept" ? validAnswer(question, response.content?.answer) : undefined;
  } catch {
    return undefined;
  } finally {
    clearTimeout(timer);
    for (const stopListening of unlisten) stopListening();
  }
}

function asForm(question: Question, sessionId: string): ElicitationRequest {
  const detail = question.kind === "confirm" ? question.detail : undefined;
  return {
    ...question,
    sessionId,
    mode: "form",
    message: detail ? `${question.title}\n${detail}` : question.title,
    requestedSchema: { type: "object", properties: { answer: fieldFor(question) }, required: ["answer"] },
  };
}

function fieldFor(question: Question): ElicitationRequest["requestedSchema"]["properties"]["answer"] {
  switch (question.kind) {
    case "confirm":
      return { type: "boolean", title: "Yes" };
    case "select":
      return { type: "string", title: "Choice", enum: question.options };
    case "input":
      return { type: "string", title: question.placeholder ?? "Answer" };
    case "editor":
      return { type: "string", title: "Text", default: question.prefill };
  }
}

function validAnswer(question: Question, answer: unknown): string | boolean | undefined {
  if (question.kind === "confirm") return answer === true;
  if (typeof answer !== "string") return undefined;
  return question.kind !== "select" || question.options.includes(answer) ? answer : undefined;
}
