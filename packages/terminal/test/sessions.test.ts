import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folder } from "../../../test/support/folders.js";
import { describeTerminal, terminal } from "./support.js";

describeTerminal("sessions", () => {
  test("Ctrl+C twice leaves and says how to resume; --session, --continue, --fork and --resume replay", async () => {
    const t = await terminal(["the answer"], { args: ["the question"] });
    await t.see("the answer");
    await t.press("C-c");
    await t.see("again to leave");
    await t.press("C-c");
    await t.see("exit 0\nrestored");
    const [, id] = /To resume: agent --session (\S+)/.exec(await t.screen());

    for (const args of [["--session", id], ["--continue"], ["--fork", id], ["--resume"]]) {
      await t.restart(...args);
      if (args[0] === "--resume") await t.see("now  the question").then(() => t.press("Enter"));
      await t.see(/› the question\n\n {2}the answer/);
      await t.press("C-d");
      await t.see("exit 0");
    }
  });

  test("only a session with something in it is offered for resuming", async () => {
    const t = await terminal([], { files: { ".kedge/prompts/review.md": "Review it." }, args: ["/session", "/quit"] });
    await t.see("exit 0");
    expect(await t.screen()).not.toContain("To resume");
    await t.restart("/review", "/quit");
    await t.see("To resume");
  });

  test("keys and pickers change the mode, model, thinking level and approval", async () => {
    const t = await terminal();
    await t.see("Agent · scripted/one");
    await t.press("C-d");
    await t.see("exit 0");
    const path = join(t.agentDir, "models.json");
    const config = JSON.parse(readFileSync(path, "utf8"));
    for (const model of config.providers.scripted.models) model.reasoning = true;
    writeFileSync(path, JSON.stringify(config));
    await t.restart("--thinking", "low");
    await t.see("thinking low");

    await t.press("Tab", "BTab");
    await t.see("Ask · scripted/one · thinking medium");
    await t.say("/model");
    await t.see("scripted/two");
    await t.say("two");
    await t.see("Ask · scripted/two");
    await t.say("/settings");
    await t.see("4. Approval");
    await t.type("4");
    await t.see("Allow edits");
    await t.say("edits");
    await t.see("Approval  Allow edits");
    await t.press("Escape");
    await t.idle();
    await t.say("/clear");
    await t.lose("earlier-output");
    await t.say("hi");
    await t.see(/done[\s\S]*Ask · scripted\/two · thinking medium/);
    expect(t.model.requests[0].body.model).toBe("two");
  });

  test("/clear starts afresh, /resume comes back, and /tree goes back", async () => {
    const t = await terminal(["a-one", "a-two", "a-three", "a-four"], {
      args: ["q-one", "q-two", "/clear", "q-three"],
    });
    await t.see("a-three");
    expect(t.model.requests[2].raw).not.toContain("q-one");
    expect(await t.screen()).not.toContain("a-two");
    await t.say("/resume");
    await t.see("now  q-one");
    await t.press("Enter");
    await t.see("a-two");
    await t.say("/tree");
    await t.see("› agent: a-two");
    await t.press("Up", "Up", "Enter");
    await t.see(/a-one\n\n {2}Moved to/);
    await t.say("q-four");
    await t.see("a-four");
    expect(t.model.requests[3].messages.slice(-3).map(({ text }) => text)).toEqual(["q-one", "a-one", "q-four"]);
  });

  test("a first run leads through login", async () => {
    const agentDir = folder();
    const t = await terminal([], { args: ["--agent-dir", agentDir] });
    await t.see(/Log in to a model provider[\s\S]*Watch the demo/);
    await t.press("Enter");
    await t.see("Provider:");
    await t.say("openai");
    await t.see("API key for openai");
    await t.say("not-a-real-key");
    await t.see("Agent · openai/");
    expect(await t.history()).not.toContain("not-a-real-key");

    await t.press("C-d");
    await t.see("exit 0");
    rmSync(join(agentDir, "auth.json"));
    await t.restart("--agent-dir", agentDir);
    await t.see("Watch the demo");
    await t.type("2");
    await t.see(/That was a script[\s\S]*Log in to begin/);
    await t.press("Escape");
    await t.see(/No model is set up[\s\S]*exit 2\nrestored/);
  });

  test("a mistyped flag is refused", async () => {
    const t = await terminal([], { args: ["--sandbx"] });
    await t.see(/--sandbox[\s\S]*exit 2/);
  });

  test("a host's own session is shown, and is still the host's afterwards", async () => {
    const program = fileURLToPath(new URL("fixtures/host.mjs", import.meta.url));
    const ask = { calls: [{ name: "ask_user", args: { question: "Which one?", options: ["this", "that"] } }] };
    const t = await terminal(["one", ask, "two", "three"], { program });
    await t.see(/› before\n\n {2}one\n\n› during[\s\S]*2\. that/);
    await t.type("2");
    await t.see("two");
    await t.press("C-d");
    await t.see("afterwards: three\nexit 0\nrestored");
  });
});
