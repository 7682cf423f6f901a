// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are shell source
import { readFileSync, rmSync, statSync } from "node:fs";
import { dirname } from "node:path";
import fc from "fast-check";
import { createBashTool } from "kedge";
import { describe, expect, test, vi } from "vitest";
import { folder } from "../../../../../test/support/folders.js";
import { openSession } from "./support.js";

async function run(command, { cwd = folder(), onUpdate, ...options } = {}) {
  const result = await createBashTool(cwd, options).execute("call", { command }, undefined, onUpdate);
  return { ...result, text: result.content[0].text };
}

describe("running a command", () => {
  test.each([
    ["both streams, in order", "echo a; echo b >&2; echo c", "a\nb\nc\n"],
    ["the streams by their paths", "echo a > /dev/stderr; echo b | tee /dev/stdout", "a\nb\nb\n"],
    ["an end of input for whatever reads stdin", "cat; read x; echo done", "done\n"],
    ["no terminal", "(: < /dev/tty) 2>/dev/null || echo none", "none\n"],
    ["no colours or control characters", "printf '\\033[31mred\\033[0m\\0\\a\\r\\n'", "red\n"],
    ["output that ends in a NUL", "printf 'a\\0'", "a"],
    ["what an exit trap prints", "trap 'echo bye' EXIT; exec 3>&1; echo hi", "hi\nbye\n"],
    ["the output of a script that ends its own group", "trap 'exit 0' TERM; echo hi; kill 0", "hi\n"],
    ["no arguments, and no trace of how it was passed", 'echo "$#${KEDGE_COMMAND-}"', "0\n"],
    ["a note for silence", "true", "(no output)"],
  ])("gives %s", async (_, command, text) => {
    expect(await run(command)).toMatchObject({ text, isError: false, details: { exitCode: 0, truncated: false } });
  });

  test.each([
    ["echo oops; exit 3", /^oops\n\nCommand exited with code 3\.$/, 3],
    ["no-such-program", /no-such-program: command not found/, 127],
    ["echo (", /syntax error/, 2],
    ["kill -9 $$", /code 137/, 137],
  ])("reports `%s` as a failure", async (command, text, exitCode) => {
    const result = await run(command);
    expect(result.text).toMatch(text);
    expect([result.isError, result.details.exitCode]).toEqual([true, exitCode]);
  });

  test("runs a command of 3 MB whole, with nothing on stdin", async () => {
    const cwd = folder();
    const body = "é'\"$x\\\n".repeat(400_000);
    expect((await run(`cat\ncat > big <<'END'\n${body}END\necho ok`, { cwd })).text).toBe("ok\n");
    expect(readFileSync(`${cwd}/big`, "utf8") === body).toBe(true);
  });

  test("git opens no editor and no pager", async () => {
    vi.stubEnv("GIT_EDITOR", "sleep 600 #");
    const { text } = await run("git init -q . && git -c user.name=a -c user.email=a@b commit --allow-empty");
    vi.unstubAllEnvs();
    expect(text).toMatch(/empty commit message/);
  });

  test("says why a command could not be run", async () => {
    const cwd = folder();
    await expect(run("echo \0", { cwd })).rejects.toThrow(/NUL/);
    rmSync(cwd, { recursive: true });
    await expect(run("true", { cwd })).rejects.toThrow(/does not exist/);
    const { bash } = await openSession({ settings: { shellPath: "/no/such/shell" } });
    expect(await bash("true")).toMatchObject({ isError: true, text: expect.stringContaining("shellPath") });
  });

  test("uses the configured shell and prefix", async () => {
    const { bash } = await openSession({ settings: { shellPath: "/bin/sh", shellCommandPrefix: "x=set" } });
    expect((await bash("echo $0 $x")).text).toBe("/bin/sh set\n");
  });

  test("withholds keys unless a setting passes them on", async () => {
    for (const name of ["OPENAI_API_KEY", "GROQ_API_KEY", "KEDGE_TOKEN", "PLAIN"]) vi.stubEnv(name, `is-${name}`);
    const command = 'echo "$OPENAI_API_KEY,$GROQ_API_KEY,$KEDGE_TOKEN,$PLAIN"';
    const { bash } = await openSession({ settings: { passEnv: ["GROQ_API_KEY"] } });
    const texts = [(await bash(command)).text, (await run(command)).text];
    vi.unstubAllEnvs();
    expect(texts).toEqual([",is-GROQ_API_KEY,,is-PLAIN\n", ",,,is-PLAIN\n"]);
  });
});

describe("long output", () => {
  const numbers = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => `${from + index}\n`).join("");

  test("2,000 lines come whole, and one more goes to a private file", async () => {
    expect((await run("seq 2000")).text).toBe(numbers(1, 2000));
    const { text, details } = await run("seq 2001");
    expect(text).toBe(`[Output truncated to its end. Full output: ${details.fullOutputPath}]\n${numbers(2, 2001)}`);
    expect(readFileSync(details.fullOutputPath, "utf8")).toBe(numbers(1, 2001));
    const modes = [details.fullOutputPath, dirname(details.fullOutputPath)].map((path) => statSync(path).mode & 0o777);
    expect(modes).toEqual([0o600, 0o700]);
  });

  test("one endless line is cut between characters", async () => {
    const { text } = await run("yes € | head -n 100000 | tr -d '\\n'; echo; echo end");
    expect(text).toMatch(/\]\n€{17000,17100}\nend\n$/);
  });

  test("a flood fills neither the disk nor the client", async () => {
    const updates = [];
    const { text, details } = await run("yes 0123456789 | head -c 100000000; echo end", {
      onUpdate: (update) => updates.push(update),
    });
    expect(text).toMatch(/^\[.*The first 33554432 bytes.*end\n$/s);
    expect(statSync(details.fullOutputPath).size).toBe(33_554_432);
    expect(JSON.stringify(updates).length).toBeLessThan(10_000_000);
  });

  test("the model can read the saved output without approval", async () => {
    const { bash, call } = await openSession({ autoApprove: "none", settings: { permissions: { allow: ["bash"] } } });
    const { details } = await bash("echo first; seq 3000");
    expect((await call("read", { path: details.fullOutputPath, limit: 1 })).text).toContain("first");
  });
});

describe("operations", () => {
  test("however the bytes are split, the updates add up to the output", async () => {
    const property = fc.asyncProperty(fc.array(fc.constantFrom(..."aé€😀\n")), fc.nat(4), async (characters, size) => {
      const bytes = Buffer.from(`.${characters.join("")}`);
      const exec = async (_command, _cwd, { onData }) => {
        for (let at = 0; at < bytes.length; at += size + 1) onData(bytes.subarray(at, at + size + 1));
        return { exitCode: 0 };
      };
      let streamed = "";
      const onUpdate = ({ details }) => {
        streamed += details.delta;
      };
      const { text } = await run("x", { cwd: "/", operations: { exec }, onUpdate });
      expect([streamed, text]).toEqual([`${bytes}`, `${bytes}`]);
    });
    await fc.assert(property, { seed: 3 });
  });

  test("one that ignores its signal still times out", async () => {
    const exec = vi.fn(() => new Promise(() => {}));
    const result = await createBashTool("/remote", { operations: { exec } }).execute("id", {
      command: "x",
      timeout: 0.01,
    });
    expect(result).toMatchObject({ isError: true, details: { timedOut: true } });
    expect(exec.mock.calls).toMatchObject([
      ["x", "/remote", { timeout: 0.01, toolCallId: "id", signal: { aborted: true } }],
    ]);
  });
});
