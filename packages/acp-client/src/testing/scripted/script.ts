import type { IncomingHttpHeaders } from "node:http";
import type { JsonSchema } from "@kedge/agent-core";

export interface ScriptedCall {
  name: string;
  args?: unknown;
  /** The arguments exactly as they are sent, in place of `args`. They need not be valid. */
  json?: string;
  id?: string;
}

export interface ScriptedReply {
  text?: string;
  thinking?: string;
  calls?: ScriptedCall[];
  /** Characters per delta. */
  chunk?: number;
  finish?: "stop" | "length" | "refusal";
  /** By default, a quarter of the request's length in and 20 tokens out. */
  usage?: { input: number; output: number; cacheRead?: number };
  /** After the content, the response ends without saying that the reply is finished. */
  cut?: boolean;
  /** After the content, the response stays open and silent. */
  hang?: boolean;
  /** After the content, the connection is dropped. */
  reset?: boolean;
  /** Status 200 with no body. */
  empty?: boolean;
  /** Answers with this HTTP error, `message` and `headers` instead of a stream. */
  status?: number;
  message?: string;
  headers?: Record<string, string>;
}

export type Responder = (request: ScriptedRequest) => string | ScriptedReply | Promise<string | ScriptedReply>;

/** What the model does with one request. A string is a reply with that text. */
export type ScriptedStep = string | ScriptedReply | Responder;

/** A message of a request, in the same shape for every protocol. */
export interface SentMessage {
  role: "system" | "user" | "assistant" | "tool";
  /** An image appears as "[image]". */
  text: string;
  callIds: string[];
  /** The id of the call that a tool message answers. */
  resultOf?: string;
}

export interface Conversation {
  messages: SentMessage[];
  tools: { name: string; description: string; schema: JsonSchema }[];
}

export interface ScriptedRequest extends Conversation {
  body: Record<string, unknown>;
  raw: string;
  headers: IncomingHttpHeaders;
  /** Resolves when the response has ended or the caller has hung up. */
  closed: Promise<void>;
}
