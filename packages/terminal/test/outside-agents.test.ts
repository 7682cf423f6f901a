import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { cli } from "../../../test/support/cli.js";
import { describeTerminal, quote, terminal } from "./support.js";

const OUTSIDER = [process.execPath, fileURLToPath(new URL("fixtures/outside-agent.mjs", import.meta.url))]
  .map(quote)
  .join(" ");
const outsider = (...messages) =>
  terminal([], { files: { "signed-in": "" }, args: ["--agent", OUTSIDER, ...messages] });

describeTerminal("--agent", () => {
  test("logs in the agent's own way, cycles its modes, and runs ! here", async () => {
    const t = await terminal([], { args: ["--agent", OUTSIDER, "hello"] });
    await t.see("1. Sign in here");
    await t.press("Enter");
    await t.see(/Outsider 1\.0[\s\S]*got "hello"[\s\S]*careful/);
    await t.press("BTab");
    await t.see("bold");
    await t.say("!echo $((6 * 7))");
    await t.see("│ 42");
    await t.say("/resume");
    await t.see("does not list its sessions");
  });

  test("an approval shows the command that its title leaves out", async () => {
    const t = await outsider("approve");
    await t.see(/Tidy up\n.*rm -r build[\s\S]*Go ahead/);
    await t.press("Enter");
    await t.see('"optionId":"go"');
  });

  test("a form is asked field by field", async () => {
    const t = await outsider("form");
    await t.see("Port");
    await t.say("eighty");
    await t.see("a whole number");
    await t.say("80");
    await t.see("[ ] web");
    await t.type("2");
    await t.see("[x] web");
    await t.type("3");
    await t.see("Note");
    await t.press("Enter");
    await t.see('{"action":"accept","content":{"port":80,"parts":["web"]}}');
  });

  test("updates that break the protocol don't end the session", async () => {
    const t = await outsider("nonsense");
    await t.see(/can't be shown[\s\S]*got "nonsense"/);
    await t.type("/ba");
    await t.see("→ /bare");
  });

  test("an agent that dies or can't start is a failure", async () => {
    const t = await outsider("die");
    await t.see(/agent: .*7[\s\S]*exit 1\nrestored/);
    await t.restart("--agent", "no-such-agent");
    await t.see(/not\s+found[\s\S]*exit 1\nrestored/);
  });

  test("flags that the agent would never hear of are refused", async () => {
    const t = await outsider("--sandbox");
    await t.see(/--sandbox has no effect[\s\S]*exit 2/);
  });

  test("dials a server", async () => {
    const env = { KEDGE_TOKEN: "a-token-for-this-test-0123456789" };
    const server = await cli(["from afar"]);
    const [, port] = await server
      .start(["serve", "--port", "0", "--root", server.cwd], { env })
      .printed(/127\.0\.0\.1:(\d+)/);
    const t = await terminal([], { env, args: ["--agent", `ws://127.0.0.1:${port}#${server.cwd}`, "hello"] });
    await t.see("from afar");
    expect(t.model.requests).toEqual([]);
  });
});
