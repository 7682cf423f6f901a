import type { ContentBlock, PromptResponse, SessionUpdate } from "@agentclientprotocol/sdk";
import { EventStream } from "@kedge/agent-core/event-stream";
import { KedgeError } from "@kedge/coding-agent/errors";

const MAX_UNREAD_UPDATES = 100_000;
const MAX_TEXT_LENGTH = 32 * 1024 * 1024;

export type PromptInput = string | ContentBlock | ContentBlock[];

export interface TurnResult extends PromptResponse {
  /** Everything that the agent said in this turn. */
  text: string;
}

/** One prompt. Iterate for its updates, or only wait for its result. Leaving the loop early cancels it. */
export interface PromptTurn extends AsyncIterable<SessionUpdate> {
  result(): Promise<TurnResult>;
}

export class Turn implements PromptTurn {
  readonly #updates = new EventStream<SessionUpdate, void>();
  readonly #result: Promise<TurnResult>;
  readonly #cancel: () => void;
  #running = true;
  #unread = 0;
  #text = "";

  constructor(response: Promise<PromptResponse>, cancel: () => void) {
    this.#cancel = cancel;
    this.#result = response
      .then((answer) => ({ ...answer, text: this.#text }))
      .finally(() => {
        this.#running = false;
      });
    this.#result.then(
      () => this.#updates.end(),
      (error: unknown) => this.#updates.fail(error),
    );
  }

  receive(update: SessionUpdate): void {
    if (this.#text.length < MAX_TEXT_LENGTH) this.#text += spokenText(update);
    if (++this.#unread <= MAX_UNREAD_UPDATES) this.#updates.push(update);
    else if (this.#unread === MAX_UNREAD_UPDATES + 1) {
      const cure = "Read them as they arrive, or use onUpdate.";
      this.#updates.fail(new KedgeError("state", `${MAX_UNREAD_UPDATES} updates of this turn went unread.`, cure));
    }
  }

  result(): Promise<TurnResult> {
    return this.#result;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<SessionUpdate> {
    try {
      for await (const update of this.#updates) {
        this.#unread--;
        yield update;
      }
    } finally {
      if (this.#running) this.#cancel();
    }
  }
}

export function promptBlocks(input: PromptInput): ContentBlock[] {
  return typeof input === "string" ? [{ type: "text", text: input }] : [input].flat();
}

/** The text that an update adds to the agent's message, if any. */
export function spokenText(update: SessionUpdate): string {
  return update.sessionUpdate === "agent_message_chunk" && update.content?.type === "text" ? update.content.text : "";
}
