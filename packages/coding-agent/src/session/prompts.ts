import type { AgentMessage, Content, ImageContent } from "@kedge/agent-core";
import { textOf, userMessage } from "@kedge/agent-core/messages";
import { onAbort } from "@kedge/agent-core/waiting";
import { KedgeError } from "../errors.js";
import { expandPrompt } from "../resources/expand.js";
import type { OutputSchema, RunLimits } from "./options.js";
import type { RunOutcome } from "./outcome.js";
import type { SessionParts } from "./parts.js";
import type { Delivery } from "./run/queue.js";
import { Tally } from "./run/tally.js";
import { withAnySignal } from "./signals.js";

/** Text, or text and images in their order. */
export type PromptInput = string | Content[];

export type InputSource = "interactive" | "rpc" | "extension";

export interface PromptOptions<TOutput extends OutputSchema = OutputSchema> extends RunLimits {
  images?: ImageContent[];
  /** False sends text that starts with a slash as it is: no command runs and no template is filled in. */
  expandPromptTemplates?: boolean;
  /** How to queue the prompt if a run is under way. Without it, that is an error. */
  streamingBehavior?: Delivery;
  /** Told to extensions' `input` handlers. */
  source?: InputSource;
  outputSchema?: TOutput;
  /** Cancels this run. */
  signal?: AbortSignal;
  /** Called once it is settled what becomes of the prompt, before any run starts. */
  onAccepted?: (disposition: "started" | "queued" | "handled") => void;
}

export interface CustomMessageInput {
  customType: string;
  content: PromptInput;
  /** Whether people see it. The model always does. */
  display?: boolean;
  details?: unknown;
}

export interface CustomMessageOptions {
  /** Starts a run if none is under way. */
  triggerTurn?: boolean;
  /** During a run; default "steer". "nextTurn" holds the message for the next prompt. */
  deliverAs?: Delivery | "nextTurn";
}

type Parts = Pick<SessionParts, "activity" | "commands" | "extensions" | "resources" | "runner">;

/** Decides what becomes of input: a command, a queued message, or a run. */
export class Prompts {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  submit(input: PromptInput, options: PromptOptions): Promise<RunOutcome | undefined> {
    return withAnySignal([this.#parts.activity.signal, options.signal], (signal) =>
      this.#route(input, options, signal),
    );
  }

  /** Nothing is awaited unless it must be, so that a session is streaming as soon as `prompt()` returns. */
  async #route(input: PromptInput, options: PromptOptions, signal: AbortSignal): Promise<RunOutcome | undefined> {
    const { activity, commands, extensions, runner } = this.#parts;
    const { expandPromptTemplates: expands = true, streamingBehavior, source = "interactive", onAccepted } = options;
    activity.assertOpen();
    let content = toContent(input, options.images);

    const command = expands ? commands.match(leadingText(content)) : undefined;
    if (command) {
      onAccepted?.("handled");
      // What a command starts on an idle session is this prompt's to cancel.
      const unlisten = onAbort(activity.kind ? undefined : options.signal, () => activity.abort());
      return commands.run(command, signal).finally(unlisten);
    }
    if (extensions.has("input")) {
      const rewritten = await extensions.rewriteInput(content, source, runner.current && streamingBehavior, signal);
      if (!rewritten) {
        onAccepted?.("handled");
        return new Tally().outcome({ status: "completed" });
      }
      content = rewritten;
    }

    if (expands) content = this.#expand(content);
    // Clients answer `agent_end` with their next prompt. An extension's is queued, so that it can't outlast a cancel.
    while (runner.isSettling && source !== "extension") await activity.idle();
    if (runner.current && streamingBehavior) {
      runner.queue.add(userMessage(content), streamingBehavior);
      onAccepted?.("queued");
      return undefined;
    }
    if (!activity.kind) onAccepted?.("started");
    return runner.start(userMessage(content), options, signal);
  }

  enqueue(input: PromptInput, images: ImageContent[] | undefined, delivery: Delivery): void {
    const { activity, commands, runner } = this.#parts;
    activity.assertOpen();
    const content = toContent(input, images);
    const command = commands.match(leadingText(content));
    if (command)
      throw new KedgeError("state", `/${command.name} is a command, and can't be queued.`, "Send it as a prompt.");
    runner.queue.add(userMessage(this.#expand(content)), delivery);
  }

  async sendCustom(
    input: CustomMessageInput,
    { triggerTurn, deliverAs }: CustomMessageOptions,
  ): Promise<RunOutcome | undefined> {
    const { activity, runner } = this.#parts;
    activity.assertOpen();
    const { customType, content, display = true, details } = input;
    const message: AgentMessage = { role: "custom", customType, content, display, details, timestamp: Date.now() };
    if (deliverAs === "nextTurn") runner.forNextPrompt.push(message);
    else if (runner.current && (deliverAs || triggerTurn !== false)) runner.queue.add(message, deliverAs ?? "steer");
    else if (triggerTurn) return runner.start(message, {}, activity.signal);
    else await runner.addMessage(message);
    return undefined;
  }

  #expand(content: Content[]): Content[] {
    const [first, ...rest] = content;
    if (first?.type !== "text" || !first.text.startsWith("/")) return content;
    const { templates, skills } = this.#parts.resources;
    return [{ type: "text", text: expandPrompt(first.text, { templates, skills }) }, ...rest];
  }
}

function leadingText([first]: Content[]): string {
  return first?.type === "text" ? first.text : "";
}

function toContent(input: PromptInput, images: ImageContent[] = []): Content[] {
  if (typeof input !== "string" && !Array.isArray(input)) {
    throw new KedgeError(
      "config",
      `A prompt can't be of type ${typeof input}.`,
      "Give text, or a list of text and image blocks.",
    );
  }
  const blocks: Content[] = typeof input === "string" ? [{ type: "text", text: input }] : input;
  // Providers refuse an empty text block, and with it every later request of the session.
  const content = [...blocks, ...images].filter((block) => block.type === "image" || textOf([block]).trim() !== "");
  if (content.length === 0) throw new KedgeError("config", "The prompt is empty.", "Say what the agent should do.");
  return content;
}
