// An extension file. Copy it to ~/.kedge/extensions/, or try it with: agent --extension examples/support/guard.ts
import type { ExtensionAPI } from "kedge";

export default function guard(api: ExtensionAPI): void {
  let blocked = 0;

  api.on("tool_call", async ({ toolName, input }, ctx) => {
    if (toolName !== "bash" || !input.command?.includes("--force")) return undefined;
    if (await ctx.ui.confirm("Run a forced command?", input.command)) return undefined;
    blocked++;
    return { block: true, reason: "The user did not agree to a forced command." };
  });

  api.registerCommand("blocked", { description: "Count the blocked calls", handler: () => `${blocked} blocked` });
}
