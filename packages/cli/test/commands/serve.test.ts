import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { connectAgent } from "kedge/acp-client";
import { describe, expect, onTestFinished, test } from "vitest";
import { cli, jsonLines } from "../../../../test/support/cli.js";
import { folder } from "../../../../test/support/folders.js";
import { call } from "../../../../test/support/session.js";
import { ask, dial, held, INITIALIZE } from "../../../acp-server/test/network/support.js";
import { serve } from "./serve-support.js";

test("with no KEDGE_TOKEN it prints one, and a given one is never printed", async () => {
  const project = await cli();
  const server = await serve(project, [], { KEDGE_TOKEN: "" });
  const [, token] = await server.printed(/^KEDGE_TOKEN=(\w+)\n/m);
  await dial({ url: server.url, token });

  const given = await serve(project, [], { KEDGE_TOKEN: "test-token\r\n" });
  await dial(given);
  given.child.kill("SIGINT");
  expect(await given.done).toMatchObject({ code: 130, stderr: "", stdout: expect.not.stringContaining("token") });
});

test("SIGTERM lets a running turn finish", async () => {
  const { step, release } = held("finished");
  const project = await cli([step]);
  const server = await serve(project);
  const session = await (await dial(server)).newSession({ cwd: project.cwd });
  const [arrived, answer] = [project.model.nextRequest(), ask(session, "go")];
  await arrived;
  server.child.kill("SIGTERM");
  await server.printed(/Draining/, "stderr");
  release();
  expect(await answer).toBe("finished");
  expect((await server.done).code).toBe(0);
});

test("--command runs a shell line for each connection, without the token", async () => {
  const project = await cli();
  const line = `echo "token=[$KEDGE_TOKEN]" >&2; exec '${project.argv.join("' '")}' --mode acp`;
  const server = await serve(project, ["--command", line]);
  expect(await ask(await (await dial(server, "http")).newSession({ cwd: project.cwd }), "go")).toBe("done");
  await server.printed(/token=\[\]/, "stderr");
});

test.runIf(process.platform === "linux")("with --sandbox, nothing a client sends writes outside", async () => {
  const outside = join(folder(), "out.html");
  const project = await cli([
    call("bash", { command: `touch in.txt ${outside}` }),
    call("write", { path: outside, content: "" }),
  ]);
  const client = await dial(await serve(project, ["--sandbox", "--auto-approve", "all"]));
  const session = await client.newSession({ cwd: project.cwd });
  await ask(session, "go");
  await client.request("_kedge/session/bash", { sessionId: session.id, command: `touch ${outside}` });
  await ask(session, `/export ${outside}`).catch(() => {});
  expect([existsSync(join(project.cwd, "in.txt")), existsSync(outside)]).toEqual([true, false]);
});

test.runIf(process.platform === "linux")(
  "a sandboxed session does not follow its folder once that is a link",
  async () => {
    const outside = folder();
    const project = await cli([call("write", { path: "by-tool", content: "" })], { files: { "app/a.txt": "" } });
    const client = await dial(await serve(project, ["--sandbox", "--auto-approve", "all"]));
    const outer = await client.newSession({ cwd: project.cwd });
    const inner = await client.newSession({ cwd: join(project.cwd, "app") });
    const bash = ({ id }, command) => client.request("_kedge/session/bash", { sessionId: id, command });
    expect(await bash(outer, `mv app old && ln -s ${outside} app`)).toMatchObject({ exitCode: 0 });
    await bash(inner, "touch by-command").catch(() => {});
    await ask(inner, "go");
    await ask(inner, "/export page.html").catch(() => {});
    expect(readdirSync(outside)).toEqual([]);
  },
);

test.each([
  ["serve --port 0 --root missing", "is not a folder"],
  ["serve --port 0 --sandbx", "--sandbox"],
  ["serve --port 0 --sandbox --trust", "outside the sandbox"],
  ["serve --port 0 --sandbox --command true", "--sandbox has no effect with --command"],
  ["serve --port 0 --command npx agent", "in quotes"],
  ["serve --port 0 --continue", "for one session"],
  ["connect", "takes one URL"],
  ["connect localhost:7411", "is not an agent's URL"],
])("agent %s is refused", async (line, text) => {
  const { run } = await cli();
  expect(await run(line.split(" "))).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(text) });
});

describe.each(["ws", "http"])("agent connect over %s", (scheme) => {
  const address = (server) => server.url.replace("http", scheme);
  const stdin = `${JSON.stringify(INITIALIZE)}\n`;

  test("it answers what was piped in, a bad line too, and exits", async () => {
    const project = await cli();
    const server = await serve(project);
    const env = { KEDGE_TOKEN: server.token };
    const { code, stdout } = await project.run(["connect", address(server)], { stdin: `oops\n${stdin}`, env });
    expect(code).toBe(0);
    expect(jsonLines(stdout)).toMatchObject([{ error: { code: -32700 } }, { id: 0, result: { protocolVersion: 1 } }]);
  });

  test("a wrong token, and a server that is gone, are told to the editor and on stderr", async () => {
    const project = await cli();
    const server = await serve(project);
    const fails = async (text) => {
      const mirror = project.start(["connect", address(server)], { env: { KEDGE_TOKEN: "wrong" } });
      mirror.child.stdin.write(stdin);
      const { code, stdout, stderr } = await mirror.done;
      expect([code, stderr]).toEqual([1, expect.stringContaining(text)]);
      expect(jsonLines(stdout)).toMatchObject([{ id: 0, error: { message: expect.stringContaining(text) } }]);
    };
    await fails("refused the token");
    server.child.kill();
    await server.done;
    await fails("Could not connect");
  });

  test("a turn fails when the server dies under it", async () => {
    const project = await cli(["first", { hang: true }]);
    const server = await serve(project);
    const args = [project.argv[1], "connect", address(server)];
    const editor = await connectAgent({ command: process.execPath, args, env: { KEDGE_TOKEN: server.token } });
    onTestFinished(() => editor.close());
    const session = await editor.newSession({ cwd: project.cwd });
    expect(await ask(session, "one")).toBe("first");
    const [arrived, answer] = [project.model.nextRequest(), ask(session, "two")];
    await arrived;
    server.child.kill("SIGKILL");
    await expect(answer).rejects.toThrow(/was lost|stream/i);
    expect((await editor.closed).message).toContain("exited with code 1");
  });
});
