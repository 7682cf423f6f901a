import type { Model } from "@kedge/agent-core";
import { modelName } from "@kedge/agent-core/model/catalog";
import { noCredentialsError } from "@kedge/coding-agent/config/no-credentials";
import { KedgeError } from "@kedge/coding-agent/errors";
import { inert } from "@kedge/coding-agent/modes/terminal-text";
import type { Flags } from "../flags.js";
import { claimStdout } from "../process.js";
import { sessionOptions } from "../session-options.js";
import { startSession } from "../start-session.js";

const HEADINGS = ["model", "context", "max output", "$/M in", "$/M out", "thinking", "images"];

export async function run(flags: Flags): Promise<number> {
  const stdout = claimStdout();
  // A session is started because extensions may register providers.
  const { session } = await startSession({ ...flags, noSession: true }, await sessionOptions(flags));
  const [available, all] = [session.modelRegistry.getAvailable(), session.modelRegistry.getAll()];
  await session.dispose();

  const words = (flags.listModels ?? "").toLowerCase().split(/\s+/);
  const matches = (model: Model): boolean => words.every((word) => modelName(model).toLowerCase().includes(word));
  const found = available.filter(matches);
  if (found.length > 0) {
    stdout.write(table([HEADINGS, ...found.map(row)]));
    return 0;
  }
  if (available.length === 0) throw noCredentialsError();
  const keyless = [...new Set(all.filter(matches).map(({ provider }) => provider))];
  const cure =
    keyless.length > 0
      ? `These providers have one, and need "agent login": ${keyless.join(", ")}.`
      : "Try fewer words.";
  throw new KedgeError("config", `No model that has a key matches "${flags.listModels}".`, cure);
}

function row(model: Model): string[] {
  const { contextWindow, maxTokens, cost, reasoning, input } = model;
  const prices = [cost.input, cost.output].map((price) => (price > 0 ? String(Number(price.toFixed(3))) : "-"));
  const abilities = [reasoning, input.includes("image")].map((can) => (can ? "yes" : "no"));
  return [inert(modelName(model)), tokens(contextWindow), tokens(maxTokens), ...prices, ...abilities];
}

function tokens(count: number): string {
  return count >= 1e6 ? `${Number((count / 1e6).toFixed(1))}M` : `${Math.round(count / 1000)}K`;
}

function table(rows: string[][]): string {
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((cells) => cells[column]?.length ?? 0)));
  return rows
    .map(
      (cells) =>
        `${cells
          .map((cell, column) => cell.padEnd(widths[column] ?? 0))
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}
