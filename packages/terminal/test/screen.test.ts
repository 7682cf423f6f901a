import { expect, test } from "vitest";
import { folder } from "../../../test/support/folders.js";
import { isRunning } from "../../acp-client/test/support.js";
import { describeTerminal, READY, terminal } from "./support.js";

describeTerminal("the screen", () => {
  test("a long reply reaches the scrollback once, and resizing loses and repeats nothing", async () => {
    const lines = Array.from({ length: 120 }, (_, line) => `item-${line}`);
    const text = `\`\`\`\n${lines.slice(0, 60).join("\n")}\n\`\`\`\n\n- ${lines.slice(60).join("\n- ")}`;
    const t = await terminal([{ text, chunk: 5 }], { args: ["go"] });
    await t.see("item-119");
    await t.idle();
    await t.type("draft 日本語のテキスト that is long enough to be folded in a narrow window");
    await t.see("narrow window");
    await t.tmux("resize-window", "-x", "24", "-y", "20");
    await t.see(/┃ .*window\n\n {2}Agent · scripted\/one\n/);
    await t.tmux("resize-window", "-x", "100", "-y", "30");
    await t.see(/┃ draft.*window\n/);

    const history = await t.history();
    expect(history.match(/earlier-output|item-\d+|draft|scripted/g)).toEqual([
      "earlier-output",
      ...lines,
      "draft",
      "scripted",
    ]);
  });

  test("a tiny window still shows wide characters and takes an approval", async () => {
    const call = { name: "bash", args: { command: "echo 漢字漢字漢字漢字漢字漢字" } };
    const t = await terminal([{ calls: [call] }, "| 表 | b |\n|-|-|\n| 🎉 | 2 |\n\n終わり"], {
      size: [14, 12],
      args: ["go"],
    });
    await t.see("1. Allow");
    await t.type("1");
    await t.see("終わり");
    expect(
      (await t.history())
        .match(/│ [漢字]+/g)
        .join("")
        .replace(/[│ ]/g, ""),
    ).toBe("漢字".repeat(6));
  });

  test("escape sequences from the model, a tool and a file stay text", async () => {
    const escapes = "\x1b]2;retitled\x07\x1b[2J\x9b2J";
    const calls = [
      { name: "bash", args: { command: `cat x # ${escapes}` } },
      { name: "write", args: { path: `new${escapes}`, content: escapes } },
    ];
    const steps = [
      { thinking: escapes, calls },
      { text: `${escapes} &#27;[2J [a](${escapes}) end`, chunk: 1 },
    ];
    const t = await terminal(steps, { files: { x: escapes }, size: [120, 40], args: ["--auto-approve", "all", "go"] });
    await t.see(/ end\n/);
    const screen = await t.screen();
    expect(screen).toContain("earlier-output");
    for (const start of ["Thought: ", "cat x # ", "│ ", "Write new", "+ ", "\n  "])
      expect(screen).toContain(`${start}\\x1b]2;retitled\\x07`);
    expect(await t.tmux("display", "-p", "#{pane_title}")).not.toContain("retitled");
  });

  test("NO_COLOR leaves no colour", async () => {
    const write = { name: "write", args: { path: "a.txt", content: "new\n" } };
    const t = await terminal([{ text: "`code`", calls: [write] }], { env: { NO_COLOR: "1" }, args: ["go"] });
    await t.see("+ new");
    expect(await t.screen("-e")).not.toMatch(/[[;](3[0-8]|9[0-7])[;m]/);
  });

  test.each([
    ["SIGTERM", 143],
    ["SIGHUP", 129],
    ["SIGQUIT", 131],
  ])("%s restores the terminal, also from the full-window view", async (signal, code) => {
    const t = await terminal([{ hang: true }], { args: ["go"] });
    await t.model.nextRequest();
    await t.press("C-o");
    await t.see("Conversation");
    process.kill(await t.pid(), signal);
    await t.see(new RegExp(`earlier-output[^]*exit ${code}\nrestored`));
    expect(await t.tmux("display", "-p", "#{alternate_on} #{cursor_flag} #{wrap_flag}")).toBe("0 1 1\n");
    await t.tmux("set-buffer", "pasted", ";", "paste-buffer", "-p");
    await t.see("restored\npasted");
  });

  test("an extension's stray error is shown, and its exit restores the terminal", async () => {
    const source = `export default (api) => {
      api.registerCommand("stray", { handler: () => void setImmediate(() => { throw new Error("oops"); }) });
      api.registerCommand("crash", { handler: () => process.exit(9) });
    };`;
    const t = await terminal([], { size: [100, 50], args: ["-e", `${folder({ "a.js": source })}/a.js`, "/stray"] });
    await t.see(/Nothing handled[\s\S]*oops/);
    await t.say("/crash");
    await t.see("exit 9\nrestored");
    expect(await t.screen()).not.toContain(READY);
  });

  test("closing the window ends the agent and its command", async () => {
    const t = await terminal([], { args: ["!echo pid-$$; exec sleep 600"] });
    await t.see(/pid-\d+/);
    const pids = [await t.pid(), Number(/pid-(\d+)/.exec(await t.screen())[1])];
    await t.tmux("kill-server");
    await expect.poll(() => pids.filter(isRunning), { timeout: 8000 }).toEqual([]);
  });
});
