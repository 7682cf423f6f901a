import { serveAcp } from "kedge/acp";
import { streamPair } from "kedge/acp-client";
import { BlackBoxHarness } from "kedge/testing";
import { onTestFinished } from "vitest";
import { folder } from "../../../test/support/folders.js";
import { scripted } from "../../../test/support/scripted.js";

export { call } from "../../../test/support/session.js";

export const FOREVER = "tail -f /dev/null";
export const ZED_TERMINALS = { _meta: { terminal_output: true } };

/** A client of a server in this process. When the test ends, every message it got is checked against the schemas. */
export async function connect(server = {}, client = {}) {
  const [ours, theirs] = streamPair();
  const connection = serveAcp({ ...server, stream: ours });
  const harness = await BlackBoxHarness.create({ stream: theirs, timeoutMs: 20_000, ...client });
  onTestFinished(async () => {
    await harness.close();
    await connection.closed;
  });
  return { harness, connection };
}

/** A project, an agent folder for a scripted model, and a client with a new session there. */
export async function openSession(
  steps = [],
  { files, settings, options, server, client, session, modelOptions } = {},
) {
  const model = await scripted(steps, modelOptions);
  const [cwd, agentDir] = [folder(files), folder()];
  model.writeConfig(agentDir, settings);
  const sessionOptions = { agentDir, checkpoints: false, ...options };
  const another = (otherClient = client, otherOptions = {}) =>
    connect({ ...server, sessionOptions: { ...sessionOptions, ...otherOptions } }, otherClient);
  const { harness, connection } = await another();
  const opened = await harness.newSession(cwd, session);

  /** Ends the first connection, and loads its session on a new one. */
  async function restart(otherClient) {
    await connection.close();
    const again = (await another(otherClient)).harness;
    return { again, loaded: await again.loadSession(cwd, harness.sessionId) };
  }
  return { harness, connection, opened, model, cwd, agentDir, another, restart };
}

export const failure = (request) =>
  request.then(
    (result) => Promise.reject(new Error(`It succeeded with ${JSON.stringify(result)}`)),
    (error) => error,
  );

export const running = (harness) => harness.waitForUpdate(({ status }) => status === "in_progress");

export const currentValues = ({ configOptions }) =>
  Object.fromEntries(configOptions.map((option) => [option.id ?? option.configId, option.currentValue]));

/** A promise, and the function that resolves it. */
export function deferred() {
  let resolve = () => {};
  const promise = new Promise((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
