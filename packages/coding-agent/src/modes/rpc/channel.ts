import { randomUUID } from "node:crypto";
import { once } from "node:events";
import type { Writable } from "node:stream";
import { Listeners } from "@kedge/agent-core/listeners";
import type { Notice } from "../../errors.js";
import type { AgentSessionEvent } from "../../session/events.js";
import { Output } from "../print/output.js";
import { jsonLine, wireEvent } from "../wire-event.js";
import type { Display, Id, RpcEvent } from "./protocol.js";

/** What a reply repeats of its command. */
export interface Request {
  id?: Id;
  command: string;
}

/** Data that is JSON already. */
export class Serialized {
  readonly json: string;

  constructor(json: string) {
    this.json = json;
  }
}

/** All that goes to the client. */
export class Channel extends Output {
  /** Hear each event of the session just before the client does. */
  readonly watchers: Listeners<AgentSessionEvent> = new Listeners();
  readonly #stream: Writable;
  #draining: Promise<unknown> | undefined;

  constructor(stream: Writable, onError: () => void) {
    super(stream, onError);
    this.#stream = stream;
  }

  send(event: RpcEvent): void {
    // Live output is all that may be skipped, since the result follows.
    const isLive = event.type === "tool_execution_update" || event.type === "bash_execution_update";
    if (!isLive || !this.isBackedUp) this.write(jsonLine(event));
  }

  /** Sends a session's event in the form that pi's clients know. */
  forward(event: AgentSessionEvent): void {
    this.watchers.emit(event);
    if (event.type === "notice") this.notify(event);
    else if (event.type === "extension_display") this.#display(event);
    else if (event.type === "agent_settled") this.send({ ...event, aborted: event.outcome.status === "cancelled" });
    else {
      const usage = event.type === "message_update" ? { usage: event.message.usage } : undefined;
      this.send({ ...wireEvent(event), ...usage } as RpcEvent);
      if (event.type === "command_output") this.notify({ severity: "info", message: event.text });
    }
  }

  notify({ severity, message }: Notice): void {
    this.#display({ method: "notify", message, notifyType: severity });
  }

  succeed({ id, command }: Request, data: unknown): void {
    const reply = { id, type: "response", command, success: true };
    if (data instanceof Serialized) this.write(`${jsonLine(reply).slice(0, -2)},"data":${data.json}}\n`);
    else this.write(jsonLine({ ...reply, data }));
  }

  fail({ id, command }: Request, error: string): void {
    this.write(jsonLine({ id, type: "response", command, success: false, error }));
  }

  /** Resolves at once if the reader is keeping up. */
  async caughtUp(): Promise<void> {
    if (this.error || !this.#stream.writableNeedDrain) return;
    this.#draining ??= once(this.#stream, "drain").catch(() => {});
    await this.#draining;
    this.#draining = undefined;
  }

  #display(display: Display): void {
    this.send({ ...display, type: "extension_ui_request", id: randomUUID() });
  }
}
