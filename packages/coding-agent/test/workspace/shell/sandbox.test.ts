import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { folder, put } from "../../../../../test/support/folders.js";
import { openSession } from "../../tools/shell/support.js";

const available = process.platform === "darwin" || spawnSync("bwrap", ["--version"]).status === 0;
const AUTH = { scripted: { type: "api_key", key: "the-secret-key" } };

const sandboxed = ({ network = false, ...options } = {}) =>
  openSession({ settings: { sandbox: { enabled: true, network } }, ...options });

/** A server of this test's own, and a command that prints its greeting. */
async function greeter(address) {
  const server = createServer((socket) => socket.end("greeting")).listen(address);
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const to = JSON.stringify(address.path ? address : { ...address, port: server.address().port });
  return `'${process.execPath}' -e 'net.connect(${to}).on("error", (e) => console.log(e.code)).pipe(process.stdout)'`;
}

describe.skipIf(!available && process.env.CI !== "true")("in the sandbox", () => {
  test("commands write in the workspace and the temporary folder, and nowhere else", async () => {
    const outside = folder({ "kept.txt": "kept" });
    const { bash, cwd } = await sandboxed();
    symlinkSync(outside, join(cwd, "out"));
    expect((await bash('echo a > in.txt && echo b > "$TMPDIR/t" && cat out/kept.txt')).text).toBe("kept");
    expect((await bash('cat in.txt "$TMPDIR/t" > /dev/stderr')).text).toBe("a\nb\n");
    for (const command of [
      `touch ${outside}/new`,
      "echo x > out/kept.txt",
      "rm out/kept.txt",
      "ln out/kept.txt hard",
    ]) {
      expect(await bash(command), command).toMatchObject({ isError: true });
    }
    expect([existsSync(join(outside, "new")), readFileSync(join(outside, "kept.txt"), "utf8")]).toEqual([
      false,
      "kept",
    ]);
  });

  test("git can be set up and can commit", async () => {
    const cwd = folder({ a: "" });
    spawnSync("git", ["init", "-q"], { cwd });
    const { bash } = await sandboxed({ cwd });
    await bash("git config user.name Ada && git config user.email ada@example.com && git add a && git commit -m start");
    expect((await bash("git log --format=%an")).text).toBe("Ada\n");
  });

  test("file tools keep to the same bounds", async () => {
    const [outside, agentDir] = [folder(), folder({ "auth.json": AUTH })];
    const { call } = await sandboxed({ agentDir });
    expect((await call("write", { path: "in.txt", content: "x" })).isError).toBe(false);
    expect((await call("write", { path: join(outside, "new"), content: "x" })).isError).toBe(true);
    expect((await call("read", { path: join(agentDir, "auth.json") })).isError).toBe(true);
    expect(existsSync(join(outside, "new"))).toBe(false);
  });

  test("credentials can't be read, changed or moved into view, even inside the workspace", async () => {
    const cwd = folder();
    const auth = put(join(cwd, "home/agent/auth.json"), AUTH);
    const { bash } = await sandboxed({ cwd, agentDir: join(cwd, "home/agent") });
    await bash("echo x > home/agent/auth.json; mv home/agent/auth.json a; mv home/agent b; mv home c");
    expect((await bash("cat home/agent/auth.json; grep -r secret .")).text).not.toContain("the-secret-key");
    expect(JSON.parse(readFileSync(auth, "utf8"))).toEqual(AUTH);
  });

  test("the network is out of reach unless it is allowed", async () => {
    const connect = await greeter({ host: "127.0.0.1", port: 0 });
    expect((await (await sandboxed()).bash(connect)).text).toMatch(/^E[A-Z]+\n$/);
    expect((await (await sandboxed({ network: true })).bash(connect)).text).toBe("greeting");
  });

  test("so are the host's sockets", async () => {
    const connect = await greeter({ path: join(folder(), "service.sock") });
    expect((await (await openSession()).bash(connect)).text).toBe("greeting");
    expect((await (await sandboxed()).bash(connect)).text).toMatch(/^E[A-Z]+\n$/);
  });

  test.runIf(process.platform === "linux")(
    "commands have no privileges and don't see the agent's process",
    async () => {
      const { bash } = await sandboxed();
      expect((await bash("grep CapEff /proc/self/status")).text).toMatch(/\s0+\n/);
      expect((await bash("cat /proc/[0-9]*/comm")).text).not.toContain("node");
    },
  );

  test("a background child outlives its call and ends with the session", async () => {
    const name = `sleep 600.${process.pid}`;
    const count = () => spawnSync("ps", ["-Ao", "args="], { encoding: "utf8" }).stdout.split(name).length - 1;
    const { session, bash } = await sandboxed();
    await bash(`mkfifo go back; (cat go; echo alive > back; exec ${name}) > /dev/null 2>&1 &`);
    expect((await bash("echo > go; cat back")).text).toBe("alive\n");
    await expect.poll(count, { timeout: 10_000 }).toBe(1);
    await session.dispose();
    await expect.poll(count, { timeout: 10_000 }).toBe(0);
  });
});

describe.runIf(process.platform === "linux")("no session starts when bubblewrap", () => {
  test.each([
    ["is missing", {}, /Install bubblewrap/],
    ["can't make namespaces", { bwrap: "#!/bin/sh\necho 'bwrap: No permissions' >&2; exit 1" }, /No permissions/],
  ])("%s", async (_, programs, message) => {
    const bin = folder(programs);
    spawnSync("chmod", ["-R", "+x", bin]);
    vi.stubEnv("PATH", bin);
    onTestFinished(() => void vi.unstubAllEnvs());
    await expect(sandboxed()).rejects.toMatchObject({ kind: "config", message: expect.stringMatching(message) });
  });
});
