import type * as Acp from "@agentclientprotocol/sdk";
import { abortable, errorMessage } from "@kedge/agent-core/waiting";
import { errorCode } from "@kedge/coding-agent/errors";
import type { Sdk } from "./link.js";

/** Answers one request of the agent. The signal fires when the answer is no longer wanted. */
export type Handler<TParams, TResult> = (params: TParams, signal: AbortSignal) => TResult | Promise<TResult>;

export interface TerminalHandlers {
  create: Handler<Acp.CreateTerminalRequest, Acp.CreateTerminalResponse>;
  output: Handler<Acp.TerminalOutputRequest, Acp.TerminalOutputResponse>;
  waitForExit: Handler<Acp.WaitForTerminalExitRequest, Acp.WaitForTerminalExitResponse>;
  kill: Handler<Acp.KillTerminalRequest, void>;
  release: Handler<Acp.ReleaseTerminalRequest, void>;
}

/** What the agent may ask of the client. Each handler that is given turns its capability on. */
export interface ClientHandlers {
  /** Without it, every request is refused. */
  onPermissionRequest?: Handler<Acp.RequestPermissionRequest, Acp.RequestPermissionResponse>;
  onElicitation?: Handler<Acp.CreateElicitationRequest, Acp.CreateElicitationResponse>;
  /** Returns the file's whole text; the client takes the lines that were asked for. */
  readTextFile?: Handler<Acp.ReadTextFileRequest, string>;
  writeTextFile?: Handler<Acp.WriteTextFileRequest, void>;
  terminals?: TerminalHandlers;
  /** Answers by method, for requests of any kind. They come before the handlers above, with unchecked parameters. */
  methods?: Record<string, Handler<unknown, unknown>>;
}

export function capabilitiesOf(handlers: ClientHandlers): Acp.ClientCapabilities {
  return {
    fs: { readTextFile: Boolean(handlers.readTextFile), writeTextFile: Boolean(handlers.writeTextFile) },
    terminal: Boolean(handlers.terminals),
    ...(handlers.onElicitation && { elicitation: { form: {} } }),
  };
}

/** The answer that picks the first option of a kind, or "cancelled" if there is none. */
export function choosePermission(
  { options }: Pick<Acp.RequestPermissionRequest, "options">,
  kind: Acp.PermissionOptionKind,
): Acp.RequestPermissionResponse {
  const option = options.find((candidate) => candidate.kind === kind);
  return { outcome: option ? { outcome: "selected", optionId: option.optionId } : { outcome: "cancelled" } };
}

/** `turnSignal` fires when a session's turn is cancelled or over, which withdraws its open questions. */
export function serveQuestions(
  app: Acp.ClientApp,
  { onPermissionRequest = (request) => choosePermission(request, "reject_once"), onElicitation }: ClientHandlers,
  turnSignal: (sessionId: unknown) => AbortSignal | undefined,
): void {
  async function ask<TParams extends object, TResult>(
    handler: Handler<TParams, TResult>,
    { params, signal: request }: { params: TParams; signal: AbortSignal },
    withdrawn: TResult,
  ): Promise<TResult> {
    const signal = AbortSignal.any([request, turnSignal(Reflect.get(params, "sessionId")) ?? request]);
    try {
      signal.throwIfAborted();
      return await abortable(handler(params, signal), signal);
    } catch (error) {
      if (signal.aborted) return withdrawn;
      throw error;
    }
  }

  app.onRequest("session/request_permission", (ctx) =>
    ask(onPermissionRequest, ctx, { outcome: { outcome: "cancelled" } }),
  );
  if (onElicitation) app.onRequest("elicitation/create", (ctx) => ask(onElicitation, ctx, { action: "cancel" }));
}

/** Serves files, terminals and the other methods. */
export function serveWorkspace(app: Acp.ClientApp, { RequestError }: Sdk, handlers: ClientHandlers): void {
  const { readTextFile, writeTextFile, terminals, methods = {} } = handlers;
  const serve =
    <TParams, TResult>(handler: Handler<TParams, TResult>) =>
    async ({ params, signal }: { params: TParams; signal: AbortSignal }): Promise<TResult> => {
      try {
        return await handler(params, signal);
      } catch (error) {
        if (error instanceof RequestError) throw error;
        // The SDK would say only "Internal error", which gives the agent's model nothing to act on.
        throw new RequestError(errorCode(error) === "ENOENT" ? -32002 : -32603, errorMessage(error));
      }
    };

  // The first handler of a method wins.
  for (const [method, handler] of Object.entries(methods)) app.onRequest(method, (params) => params, serve(handler));
  if (readTextFile) {
    app.onRequest(
      "fs/read_text_file",
      serve(async (params, signal) => ({ content: takeLines(await readTextFile(params, signal), params) })),
    );
  }
  if (writeTextFile) app.onRequest("fs/write_text_file", serve(writeTextFile));
  if (terminals) {
    app.onRequest("terminal/create", serve(terminals.create.bind(terminals)));
    app.onRequest("terminal/output", serve(terminals.output.bind(terminals)));
    app.onRequest("terminal/wait_for_exit", serve(terminals.waitForExit.bind(terminals)));
    app.onRequest("terminal/kill", serve(terminals.kill.bind(terminals)));
    app.onRequest("terminal/release", serve(terminals.release.bind(terminals)));
  }
}

function takeLines(text: string, { line, limit }: Acp.ReadTextFileRequest): string {
  if (!line && limit == null) return text;
  const start = Math.max((line ?? 1) - 1, 0);
  return text
    .split(/(?<=\n)/)
    .slice(start, limit == null ? undefined : start + limit)
    .join("");
}
