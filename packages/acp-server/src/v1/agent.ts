import { type AgentApp, agent, type InitializeRequest, type InitializeResponse } from "@agentclientprotocol/sdk";
import * as z from "zod/v4";
import type { Gateway } from "../gateway.js";
import { handlersOf, serveOwnMethods, sessionParams } from "../handlers.js";
import type { Opened } from "../host/host.js";
import { agentInfo, LOGIN_ARGS, STORED_KEY_LOGIN, TERMINAL_LOGIN } from "../introduction.js";
import type { AcpOptions } from "../options.js";
import { v1Client } from "./client.js";
import { configOptions, controlFields, type Dialect, dialectOf } from "./controls.js";

const namedValues = z.array(z.object({ name: z.string(), value: z.string() })).optional();

/** Forking is not in the stable schema, and the unstable one takes longer to load. */
const forkParams = sessionParams.extend({
  cwd: z.string(),
  cursorId: z.unknown().optional(),
  additionalDirectories: z.array(z.string()).nullish(),
  mcpServers: z.array(
    z
      .object({ type: z.string(), name: z.string(), command: z.string(), args: z.array(z.string()), url: z.string() })
      .partial()
      .extend({ env: namedValues, headers: namedValues }),
  ),
  systemPrompt: z
    .object({ mode: z.string(), content: z.array(z.object({ type: z.string(), text: z.string().default("") })) })
    .nullish(),
});

/** Version 1 of the protocol, for one connection. */
export function v1Agent(gateway: Gateway, wire: { isEarlyClient: boolean }): AgentApp {
  const handle = handlersOf(gateway);
  let dialect: Dialect;
  const opened = ({ controls }: Opened): object => controlFields(controls, dialect);
  const created = (session: Opened): { sessionId: string } => ({ sessionId: session.sessionId, ...opened(session) });
  const done = (): object => ({});

  const app = agent({ name: "kedge" })
    .onRequest("initialize", ({ params, client }) => {
      dialect = dialectOf(params, wire.isEarlyClient);
      gateway.welcome(v1Client(client, params.clientCapabilities ?? {}, dialect, gateway.options));
      return introduce(params, gateway.options);
    })
    .onRequest(
      "authenticate",
      handle((host, { methodId }) => host.authenticate(methodId).then(done)),
    )
    .onRequest(
      "logout",
      handle((host) => host.logOut().then(done)),
    )
    .onRequest(
      "session/new",
      handle((host, params, call) => host.create(params, call).then(created)),
    )
    .onRequest(
      "session/fork",
      forkParams,
      handle((host, params, call) => host.fork(params, call).then(created)),
    )
    .onRequest(
      "session/load",
      handle((host, params, call) => host.reopen(params, true, call).then(opened)),
    )
    .onRequest(
      "session/resume",
      handle((host, params, call) => host.reopen(params, false, call).then(opened)),
    )
    .onRequest(
      "session/list",
      handle((host, params) => host.list(params)),
    )
    .onRequest(
      "session/close",
      handle((host, { sessionId }) => host.closeSession(sessionId).then(done)),
    )
    .onRequest(
      "session/delete",
      handle((host, { sessionId }) => host.delete(sessionId).then(done)),
    )
    .onRequest(
      "session/prompt",
      handle(async (host, { sessionId, prompt }, { signal }) => ({
        stopReason: await host.session(sessionId).prompt({ blocks: prompt }, signal),
      })),
    )
    .onRequest(
      "session/set_title",
      sessionParams.extend({ title: z.string() }),
      handle(async (host, { sessionId, title }) => ({ title: await host.setTitle(sessionId, title) })),
    )
    .onNotification("session/cancel", ({ params }) => gateway.cancel(params.sessionId))
    .onRequest(
      "session/set_config_option",
      handle(async (host, { sessionId, configId, value }) => ({
        configOptions: configOptions(await host.session(sessionId).setControl(configId, value)),
      })),
    )
    .onRequest(
      "session/set_mode",
      handle((host, { sessionId, modeId }) => host.session(sessionId).setControl("mode", modeId).then(done)),
    )
    .onRequest(
      "session/set_model",
      sessionParams.extend({ modelId: z.string() }),
      handle((host, { sessionId, modelId }) => host.session(sessionId).setControl("model", modelId).then(done)),
    );
  serveOwnMethods(app, gateway);
  return app;
}

function introduce({ clientCapabilities: offered }: InitializeRequest, options: AcpOptions): InitializeResponse {
  const { login } = options;
  const _meta =
    offered?._meta?.["terminal-auth"] === true
      ? { "terminal-auth": { label: TERMINAL_LOGIN.name, ...login } }
      : undefined;
  const asTerminal = offered?.auth?.terminal && { type: "terminal" as const, args: LOGIN_ARGS };
  const terminalLogin = login && (asTerminal || _meta) ? [{ ...TERMINAL_LOGIN, ...asTerminal, _meta }] : [];
  const unstable = { fork: {}, title: {} };
  return {
    protocolVersion: 1,
    agentInfo: agentInfo(options),
    authMethods: [...terminalLogin, STORED_KEY_LOGIN],
    agentCapabilities: {
      loadSession: true,
      promptCapabilities: { image: true, audio: false, embeddedContext: true },
      mcpCapabilities: { http: true, sse: true },
      sessionCapabilities: {
        list: {},
        resume: {},
        close: {},
        delete: {},
        additionalDirectories: {},
        systemPrompt: { mode: { override: {} } },
        ...unstable,
      },
      auth: { logout: {} },
      _meta: { kedge: { tree: {}, bash: {} } },
    },
  };
}
