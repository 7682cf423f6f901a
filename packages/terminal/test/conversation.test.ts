import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeTerminal, READY, terminal } from "./support.js";

const lastPrompt = (model) => model.requests.at(-1).messages.findLast(({ role }) => role === "user").text;
const edit = { name: "edit", args: { path: "a.txt", edits: [{ oldText: "old", newText: "new" }] } };

describeTerminal("a conversation", () => {
  test("shows Markdown, a folded thought, the plan and the footer", async () => {
    const entries = [{ content: "Look around", status: "in_progress", priority: "high" }];
    const thinking = `${"Let me see. ".repeat(20)}The hidden end.`;
    const text = "Some **strong** words.\n\n```js\nfirst();\n\n  second();\n```\nThe end.";
    const t = await terminal(
      [
        { thinking, calls: [{ name: "plan", args: { entries } }] },
        { text, chunk: 3 },
      ],
      { args: ["hello"] },
    );
    await t.see(/Some strong words\.\n\n {2}```js\n {2}first\(\);\n\n {4}second\(\);\n {2}```\n\n {2}The end\./);
    await t.see(/Agent · scripted\/one · [\d.]+k\/200k \(\d+%\) · \$0\.\d+/);
    await t.see("▸ Look around");
    expect(await t.screen()).not.toContain("hidden end");
    await t.press("C-o");
    await t.see("hidden end");
    await t.press("q");
    await t.see(READY);
  });

  test("an edit waits for approval with its diff in view", async () => {
    const t = await terminal([{ calls: [{ name: "read", args: { path: "a.txt" } }, edit] }], {
      files: { "a.txt": "old\n" },
      args: ["go"],
    });
    await t.see(/Allow this\?[\s\S]*- old\n.*\+ new[\s\S]*1\. Allow once/);
    expect(await t.screen("-e")).toContain("\x1b[32m+");
    expect(readFileSync(join(t.cwd, "a.txt"), "utf8")).toBe("old\n");
    await t.press("Enter");
    await t.see("✓ Edit a.txt");
    expect(readFileSync(join(t.cwd, "a.txt"), "utf8")).toBe("new\n");
  });

  test("Esc at an approval cancels the turn, and a command too long for the window can be read whole", async () => {
    const command = `${"true\n".repeat(40)}touch made`;
    const t = await terminal([{ calls: [{ name: "bash", args: { command } }] }], { args: ["go"] });
    await t.see(/more \(ctrl\+o\)/);
    await t.press("C-o", "G");
    await t.see(/touch made[\s\S]*Question/);
    await t.press("q", "Escape");
    await t.see("Cancelled.");
    expect([existsSync(join(t.cwd, "made")), t.model.requests.length]).toEqual([false, 1]);
  });

  test("keys meant for a draft don't answer an approval that arrives meanwhile", async () => {
    const call = { calls: [{ name: "bash", args: { command: "touch made" } }] };
    const t = await terminal([() => t.type("step ").then(() => call)], { args: ["go"] });
    await t.see("● $ touch made");
    await t.type("1");
    await t.see("Allow this?");
    await t.type("3");
    await t.see("┃ step 1");
    expect(existsSync(join(t.cwd, "made"))).toBe(false);
  });

  test("a command's output shows while it runs", async () => {
    const command = "echo $((6 * 7)); until [ -e go ]; do sleep 0.05; done; exit 3";
    const t = await terminal([{ calls: [{ name: "bash", args: { command } }] }], {
      args: ["--auto-approve", "all", "go"],
    });
    await t.see(/│ 42[\s\S]*Working/);
    writeFileSync(join(t.cwd, "go"), "");
    await t.see(/✗ \$ echo[\s\S]*│ exit 3/);
  });

  test("Enter queues during a turn, and Esc gives what was queued back", async () => {
    const t = await terminal([{ hang: true }], { args: ["first"] });
    await t.model.nextRequest();
    await t.say("second");
    await t.see("queued: second");
    await t.press("Escape");
    await t.see(/Cancelled\.\n\n┃ second/);
    expect(t.model.requests).toHaveLength(1);

    t.model.play(
      () =>
        t
          .say("third")
          .then(() => t.see("queued: third"))
          .then(() => "two"),
      "three",
    );
    await t.press("Enter");
    await t.see(/two\n\n› third\n\n {2}three/);
  });

  test("a failure is shown, and the session goes on", async () => {
    const t = await terminal([{ status: 400, message: "no such thing" }, "fine"], { args: ["one"] });
    await t.see(/✗ .*no such thing/);
    await t.say("two");
    await t.see("fine");
  });

  test("the editor takes pastes and new lines, and remembers prompts", async () => {
    const t = await terminal();
    await t.see("scripted/one");
    const pasted = Array.from({ length: 30 }, (_, line) => `line ${line} 日本語`).join("\n");
    await t.tmux("set-buffer", pasted, ";", "paste-buffer", "-p");
    await t.press("C-j");
    await t.say("typed");
    await t.see("done");
    expect(t.model.requests).toHaveLength(1);
    expect(lastPrompt(t.model)).toBe(`${pasted}\ntyped`);
    await t.press("Up");
    await t.see("┃ typed");
  });

  test("@ picks a file, and ! runs a command that the model hears of unless it is !!", async () => {
    const t = await terminal([], { files: { "src/two words.ts": "", "other.md": "" } });
    await t.see("scripted/one");
    await t.say("!echo told-$((1 + 1))");
    await t.say("!!echo secret-$((1 + 2))");
    await t.see(/│ told-2[\s\S]*│ secret-3/);
    await t.type("see @two");
    await t.see("→ src/two words.ts");
    await t.press("Tab", "Enter");
    await t.see("done");
    expect(lastPrompt(t.model)).toContain("/src/two%20words.ts");
    expect(t.model.requests[0].raw).toContain("told-2");
    expect(t.model.requests[0].raw).not.toContain("secret-");
  });

  test("the model's questions and folder trust are asked inline", async () => {
    const extension = 'export default () => console.log("extension " + "loaded");';
    const ask = { name: "ask_user", args: { question: "What name?" } };
    const t = await terminal([{ calls: [ask] }], { files: { ".kedge/extensions/a.js": extension }, args: ["go"] });
    await t.see(/Trust [\s\S]*a\.js[\s\S]*2\. Yes/);
    expect(await t.screen()).not.toContain("extension loaded");
    await t.type("2");
    await t.see(/· extension loaded[\s\S]*┃ What name\?/);
    await t.say("Kedge");
    await t.see("done");
    expect(t.model.toolResults()[0]).toContain("Kedge");
  });

  test("Ctrl+G shows the git diff, or says why there is none", async () => {
    const t = await terminal([], { files: { "a.txt": "old\n" } });
    await t.see("scripted/one");
    await t.press("C-g");
    await t.see("There is no diff to show");
    execFileSync(
      "sh",
      [
        "-c",
        "git init -q && git add . && git -c user.name=a -c user.email=a@b commit -qm a && echo new >a.txt && touch b.txt",
      ],
      { cwd: t.cwd },
    );
    await t.press("C-g");
    await t.see(/untracked: b\.txt\n\na\.txt\n@@.*\n- old\n\+ new/);
    await t.press("C-g");
    await t.see(READY);
  });
});
