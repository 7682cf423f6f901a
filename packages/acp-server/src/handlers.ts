import { RequestError } from "@agentclientprotocol/sdk";
import * as z from "zod/v4";
import { requestError } from "./errors.js";
import type { Gateway } from "./gateway.js";
import type { Call } from "./host/client.js";
import type { Host } from "./host/host.js";

interface Context<TParams> extends Call {
  method: string;
  params: TParams;
}

type Handler<TParams, TResult> = (context: Context<TParams>) => Promise<TResult>;
type Work<TParams, TResult> = (host: Host, params: TParams, call: Call) => TResult | Promise<TResult>;

/** What the apps of both versions offer for methods that their schemas don't have. */
interface App {
  onRequest<TParams>(
    method: string,
    params: { parse(params: unknown): TParams },
    handler: Handler<TParams, unknown>,
  ): unknown;
}

/** Makes request handlers that wait for the host and report its failures. */
export function handlersOf(
  gateway: Gateway,
): <TParams, TResult>(work: Work<TParams, TResult>) => Handler<TParams, TResult> {
  return (work) => (context) =>
    gateway
      .handle(context, async (host) => work(host, context.params, context))
      .catch((error: unknown) => {
        if (context.signal.aborted && error === context.signal.reason) throw RequestError.requestCancelled();
        throw requestError(error, (context.params as { sessionId?: string } | undefined)?.sessionId);
      });
}

export const sessionParams = z.looseObject({ sessionId: z.string() });

/** Our own methods, which are the same in every version. */
export function serveOwnMethods(app: App, gateway: Gateway): void {
  const handle = handlersOf(gateway);
  app.onRequest(
    "_kedge/session/tree",
    sessionParams,
    handle((host, { sessionId }) => host.session(sessionId).tree()),
  );
  app.onRequest(
    "_kedge/session/bash",
    sessionParams.extend({ command: z.string().min(1), excludeFromContext: z.boolean().optional() }),
    handle((host, { sessionId, command, excludeFromContext }, { signal }) =>
      host.session(sessionId).runCommand(command, { excludeFromContext, signal }),
    ),
  );
}
