import { join } from "node:path";
import { listenAcp } from "kedge/acp";
import { expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { INITIALIZE, listen, post, send, socketTo } from "./support.js";

test("it listens on loopback with a token of its own, and only health answers without it", async () => {
  const { server } = await listen();
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/acp$/);
  expect(server.token).toMatch(/^[\da-f]{64}$/);
  expect(await send(server, "/health")).toMatchObject({ status: 200, text: '{"status":"ok"}\n' });
  for (const path of ["/status", "/acp", "/other", `/status?token=${server.token}`]) {
    expect(await send(server, path)).toMatchObject({ status: 401, headers: { "www-authenticate": "Bearer" } });
  }
  const headers = { authorization: `bearer ${server.token}` };
  expect((await send(server, "/status/", { headers })).status).toBe(200);
  expect((await send(server, "/other", { headers })).status).toBe(404);
});

test.each([
  [401, { authorization: "" }],
  [401, { authorization: "Bearer secre" }],
  [401, { authorization: "Basic secret" }],
  [403, { origin: "https://other.example" }],
  [403, { origin: "https://app.example:444" }],
  [403, { origin: "http://localhost:3000" }],
  [403, { origin: "null" }],
  [403, { host: "other.example" }],
  [403, { host: "localhost.other.example" }],
  [403, { host: "other.example@localhost" }],
  [403, { host: "other.example", origin: "http://other.example" }],
  [200, { host: "LOCALHOST:9" }],
  [200, { host: "agent.example" }],
  [200, { origin: "https://app.example" }],
  [200, { host: "localhost:9", origin: "http://localhost:9" }],
])("both transports answer %i to %j", async (status, given) => {
  const allowed = { allowOrigins: ["https://App.example/"], allowHosts: ["Agent.example:443"] };
  const { server } = await listen([], { token: "secret", ...allowed });
  const headers = { authorization: "Bearer secret", ...given };
  expect((await post(server, INITIALIZE, headers)).status).toBe(status);
  const upgrade = await socketTo(server, { headers }).then(
    () => 200,
    (error) => Number(/\d+/.exec(error.message)),
  );
  expect(upgrade).toBe(status);
  expect(server.status().connections).toBe(status === 200 ? 2 : 0);
});

test("a page of an allowed origin passes the preflight, and can give its token as a subprotocol", async () => {
  const origin = "https://app.example";
  const { server } = await listen([], { allowOrigins: [origin] });
  expect(await send(server, "/acp", { method: "OPTIONS", headers: { origin } })).toMatchObject({
    status: 204,
    headers: { "access-control-allow-origin": origin },
  });
  expect((await post(server, INITIALIZE, { origin })).headers).toMatchObject({
    "access-control-allow-origin": origin,
    "access-control-expose-headers": "Acp-Connection-Id",
  });
  const { socket } = await socketTo(server, { origin, protocols: [`bearer.${server.token}`, "acp"] });
  expect(socket.protocol).toBe("acp");
  await expect(socketTo(server, { origin, protocols: ["acp", "bearer.wrong"] })).rejects.toThrow("401");
});

test("wrong options are refused at the start", async () => {
  const { server, root } = await listen();
  const refusals = [
    [{ root: join(root, "missing") }, "is not a folder"],
    [{ root: join(folder({ file: "" }), "file", "below") }, "is not a folder"],
    [{ token: "" }, "The token can't be sent"],
    [{ token: "two words" }, "The token can't be sent"],
    [{ allowOrigins: ["*"] }, "is not an origin"],
    [{ allowHosts: ["https://agent.example"] }, "is not a host"],
    [{ maxConnections: 0 }, "maxConnections can't be 0"],
    [{ logFile: root }, "can't be opened"],
    [{ port: Number(new URL(server.url).port) }, "it is in use"],
  ];
  for (const [options, text] of refusals) {
    await expect(listenAcp({ root, ...options })).rejects.toMatchObject({
      kind: "config",
      message: expect.stringContaining(text),
    });
  }
});
