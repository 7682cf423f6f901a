import type { ContentBlock, Stream, AgentApp as V1App } from "@agentclientprotocol/sdk";
import * as acp from "@agentclientprotocol/sdk/experimental/v2/unstable";
import { onAbort } from "@kedge/agent-core/waiting";
import { KedgeError } from "@kedge/coding-agent/errors";
import type { Gateway } from "../gateway.js";
import { handlersOf, serveOwnMethods } from "../handlers.js";
import type { Client } from "../host/client.js";
import type { Opened } from "../host/host.js";
import type { SetupRequest } from "../host/setup.js";
import { agentInfo, LOGIN_ARGS, STORED_KEY_LOGIN, TERMINAL_LOGIN } from "../introduction.js";
import type { AcpOptions } from "../options.js";
import { untilAborted } from "../wording.js";
import { configOptions, toolCall, word } from "./wording.js";

/** Serves whichever version the client asks for. Version 2 is a draft, and so experimental here. */
export function routeVersions(v1: V1App, gateway: Gateway): { connect(stream: Stream): { closed: Promise<void> } } {
  return acp.agentProtocolRouter().withV1(v1).withV2(v2Agent(gateway));
}

function v2Agent(gateway: Gateway): acp.AgentApp {
  const handle = handlersOf(gateway);
  const opened = ({ sessionId, controls }: Opened): acp.NewSessionResponse => ({
    sessionId,
    configOptions: configOptions(controls),
  });
  const done = (): object => ({});

  const app = acp
    .agent({ name: "kedge" })
    .onRequest("initialize", ({ params, client }) => {
      gateway.welcome(v2Client(client, params.capabilities ?? {}));
      return introduce(params.capabilities ?? {}, gateway.options);
    })
    .onRequest(
      "auth/login",
      handle((host, { methodId }) => host.authenticate(methodId).then(done)),
    )
    .onRequest(
      "auth/logout",
      handle((host) => host.logOut().then(done)),
    )
    .onRequest(
      "session/new",
      handle((host, params, call) => host.create(params as SetupRequest, call).then(opened)),
    )
    .onRequest(
      "session/fork",
      handle((host, params, call) => host.fork(params as typeof params & SetupRequest, call).then(opened)),
    )
    .onRequest(
      "session/resume",
      handle(async (host, params, call) => {
        const from = params.replayFrom?.type;
        if (from && from !== "start")
          throw new KedgeError("config", `There is no replay from "${from}".`, 'Replay from "start".');
        const { controls } = await host.reopen(params as typeof params & SetupRequest, from === "start", call);
        return { configOptions: configOptions(controls) };
      }),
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
      handle(async (host, { sessionId, prompt, idempotencyKey }, { signal }) => {
        // The turn outlives the request, so the request's signal counts only until it is answered.
        const withdrawn = new AbortController();
        const unlisten = onAbort(signal, () => withdrawn.abort());
        const submission = { blocks: prompt as ContentBlock[], key: idempotencyKey ?? undefined };
        const messageId = await host.session(sessionId).submit(submission, withdrawn.signal).finally(unlisten);
        if (!messageId) throw acp.RequestError.requestCancelled();
        return { messageId };
      }),
    )
    .onRequest(
      "session/set_title",
      handle(async (host, { sessionId, title }) => ({ title: await host.setTitle(sessionId, title) })),
    )
    .onNotification("session/cancel", ({ params }) => gateway.cancel(params.sessionId))
    .onRequest(
      "session/set_config_option",
      handle(async (host, { sessionId, configId, value }) => ({
        configOptions: configOptions(await host.session(sessionId).setControl(configId, value)),
      })),
    );
  serveOwnMethods(app, gateway);
  return app;
}

function v2Client(peer: acp.AgentContext, offered: acp.ClientCapabilities): Client {
  return {
    showsSubagents: true,
    openChannel: () => async (sessionId, update) => {
      for (const worded of await word(update)) await peer.notify("session/update", { sessionId, update: worded });
    },
    async askApproval({ sessionId, card, reason, options }, signal) {
      const subject = { type: "tool_call" as const, toolCall: await toolCall(card) };
      const request = { sessionId, title: card.title ?? reason, description: reason, subject, options };
      return peer.request("session/request_permission", request, untilAborted(signal));
    },
    askForm: offered.elicitation?.form
      ? (form, signal) => peer.request("elicitation/create", form as acp.CreateElicitationRequest, untilAborted(signal))
      : undefined,
    workspace: ({ settings }) => ({ showsTerminals: settings.acp?.terminal !== "text" }),
  };
}

function introduce(offered: acp.ClientCapabilities, options: AcpOptions): acp.InitializeResponse {
  const method = ({ id, ...rest }: typeof TERMINAL_LOGIN): acp.AuthMethodAgent => ({ methodId: id, ...rest });
  const terminalLogin = { type: "terminal" as const, ...method(TERMINAL_LOGIN), args: LOGIN_ARGS };
  return {
    protocolVersion: 2,
    info: agentInfo(options),
    authMethods: [
      ...(options.login && offered.auth?.terminal ? [terminalLogin] : []),
      { type: "agent", ...method(STORED_KEY_LOGIN) },
    ],
    capabilities: {
      session: {
        prompt: { image: {}, embeddedContext: {} },
        mcp: { stdio: {}, http: {} },
        delete: {},
        fork: {},
        title: {},
        additionalDirectories: {},
        systemPrompt: { mode: { override: {} } },
      },
      _meta: { kedge: { experimental: true, tree: {}, bash: {} } },
    },
  };
}
