import { execFile, spawnSync } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, onTestFinished } from "vitest";
import { cli } from "../../../test/support/cli.js";
import { folder } from "../../../test/support/folders.js";
import { isRunning } from "../../acp-client/test/support.js";

const PATIENCE = { timeout: 20_000, interval: 50 };
export const READY = "Ask, or / for commands";

/** `describe`, for tests that need tmux. Without it they are skipped, or in CI, fail. */
export function describeTerminal(name, tests) {
  if (!spawnSync("tmux", ["-V"]).error || process.env.CI === "true") return describe(name, tests);
  console.warn(`Skipping "${name}": tmux is not installed.`);
  return describe.skip(name, tests);
}

export const quote = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/**
 * Runs the command, or `program`, in a tmux of its own, after a line that stands for earlier scrollback.
 * When it ends, the shell prints "exit CODE" and whether the terminal's settings are as before.
 */
export async function terminal(steps = [], { args = [], env = {}, size = [80, 30], program, ...project } = {}) {
  const setup = await cli(steps, project);
  const socket = join(folder(), "tmux");
  const options = { cwd: setup.cwd, env: { ...setup.env, NO_COLOR: "", TMUX: "", ...env } };
  const tmux = async (...words) =>
    (await promisify(execFile)("tmux", ["-u", "-f", "/dev/null", "-S", socket, ...words], options)).stdout;
  const script = (words) => {
    const command = [...(program ? [process.execPath, program] : setup.argv), ...words].map(quote).join(" ");
    return `echo earlier-output; was=$(stty -g); ${command}; echo "exit $?"; [ "$was" = "$(stty -g)" ] && echo restored; cat`;
  };
  onTestFinished(async () => {
    const shells = (await tmux("list-panes", "-a", "-F", "#{pane_pid}").catch(() => "")).match(/\d+/g) ?? [];
    const agents = shells.flatMap(
      (shell) => spawnSync("pgrep", ["-P", shell], { encoding: "utf8" }).stdout.match(/\d+/g) ?? [],
    );
    await tmux("kill-server").catch(() => {});
    // A hung-up agent still saves its session, into a folder that is about to be removed.
    await expect.poll(() => agents.map(Number).filter(isRunning), PATIENCE).toEqual([]);
  });
  await tmux("new-session", "-d", "-x", `${size[0]}`, "-y", `${size[1]}`, "sh", "-c", script(args));

  const screen = (...flags) => tmux("capture-pane", "-p", ...flags);
  const type = (text) => tmux("send-keys", "-l", "--", text);
  const press = (...keys) => tmux("send-keys", ...keys);
  const see = (text) => expect.poll(screen, PATIENCE).toMatch(text);
  const lose = (text) => expect.poll(screen, PATIENCE).not.toMatch(text);
  return {
    ...setup,
    tmux,
    screen,
    type,
    press,
    see,
    lose,
    history: () => screen("-S", "-"),
    say: (text) => type(text).then(() => press("Enter")),
    /** Waits for a session that is at rest. */
    idle: () => see(/^(?![\s\S]*(Working|Cancelling))[\s\S]*Ask, or/),
    restart: (...words) => tmux("new-window", "-c", setup.cwd, "sh", "-c", script(words)),
    async pid() {
      const shell = (await tmux("display", "-p", "#{pane_pid}")).trim();
      return Number((await promisify(execFile)("pgrep", ["-P", shell])).stdout);
    },
  };
}
