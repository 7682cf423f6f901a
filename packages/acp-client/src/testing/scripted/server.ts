import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { errorMessage } from "@kedge/agent-core/waiting";
import { anthropicMessages } from "./anthropic-messages.js";
import { openaiCompletions } from "./openai-completions.js";
import { openaiResponses } from "./openai-responses.js";
import type { Protocol, Reply } from "./protocol.js";
import type { Responder, ScriptedReply, ScriptedRequest, SentMessage } from "./script.js";

const PROTOCOLS: Protocol[] = [openaiCompletions, anthropicMessages, openaiResponses];

/** Serves every protocol, chosen by the request's path. `onRequest` also sees the requests that are refused. */
export function createModelServer(respond: Responder, onRequest: (request: ScriptedRequest) => void): Server {
  let replies = 0;

  async function answer(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = incoming.url?.split("?")[0] ?? "";
    const protocol = PROTOCOLS.find((candidate) => candidate.path.test(path));
    if (!protocol) return sendError(response, { status: 404, message: `The scripted model does not serve ${path}` });

    const closed = new Promise<void>((resolve) => response.once("close", resolve));
    const raw = await text(incoming);
    const body: Record<string, unknown> = JSON.parse(raw);
    const request = { ...protocol.parse(body as never), body, raw, headers: incoming.headers, closed };
    onRequest(request);
    assertPaired(request.messages);

    const step = await respond(request);
    const scripted = typeof step === "string" ? { text: step } : step;
    if (scripted.status) return sendError(response, scripted);
    response.writeHead(200, { "content-type": "text/event-stream", ...scripted.headers });
    if (scripted.empty) return void response.end();

    const reply = withDefaults(scripted, request, ++replies);
    const content = [...protocol.content(reply)].join("");
    if (scripted.hang) response.write(content);
    else if (scripted.reset) response.write(content, () => response.destroy());
    else response.end(scripted.cut ? content : content + [...protocol.ending(reply)].join(""));
  }

  return createServer({ noDelay: true }, (incoming, response) => {
    answer(incoming, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else sendError(response, { status: 400, message: errorMessage(error) });
    });
  });
}

/** Real providers refuse a history whose calls and results do not pair up. */
function assertPaired(messages: SentMessage[]): void {
  const open = new Set<string | undefined>();
  for (const { role, callIds, resultOf } of messages) {
    if (role === "tool" && !open.delete(resultOf)) throw new Error(`Tool result ${resultOf} has no call`);
    if (role === "user" && open.size > 0) break;
    for (const id of callIds) open.add(id);
  }
  if (open.size > 0) throw new Error(`Tool call ${[...open].join(", ")} has no result`);
}

function withDefaults(scripted: ScriptedReply, { body, raw }: ScriptedRequest, id: number): Reply {
  const { text = "", thinking = "", calls = [], chunk = 4096, finish, usage } = scripted;
  return {
    id,
    model: String(body.model),
    text,
    thinking,
    chunk: Math.max(chunk, 1),
    calls: calls.map((call, index) => ({
      id: call.id ?? `call_${id}_${index}`,
      name: call.name,
      json: call.json ?? JSON.stringify(call.args ?? {}),
    })),
    finish: finish ?? (calls.length > 0 ? "calls" : "stop"),
    usage: { input: Math.ceil(raw.length / 4), output: 20, cacheRead: 0, ...usage },
  };
}

function sendError(response: ServerResponse, { status = 500, message, headers }: ScriptedReply): void {
  const error = { type: "error", message: message ?? "scripted failure" };
  response.writeHead(status, { "content-type": "application/json", ...headers });
  response.end(JSON.stringify({ type: "error", error }));
}
