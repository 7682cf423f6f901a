import { spawn } from "node:child_process";
import { once } from "node:events";
import type { AuthMethod } from "@agentclientprotocol/sdk";
import type { AcpClient } from "@kedge/acp-client/client/client";
import type { InteractiveAgent, SetupStep } from "../options.js";
import type { Ui } from "../ui.js";
import type { Choice } from "../widgets/picker.js";

/** A program to run, or the id of a method that the agent carries out itself. */
type Way = SetupStep | string;

/** Only an agent that we started may have a program run, and only its own. */
export function waysToLogIn(agent: InteractiveAgent, methods: AuthMethod[], setup?: SetupStep[]): Choice<Way>[] {
  if (setup) return setup.map((step) => ({ value: step, label: step.name, detail: step.description }));
  return methods.flatMap((method): Choice<Way>[] => {
    const { name, description } = method;
    const named = { label: name, detail: description };
    if (!("type" in method) || method.type !== "terminal") return [{ ...named, value: method.id }];
    if (!("command" in agent)) return [];
    const args = [...(agent.args ?? []), ...(method.args ?? [])];
    return [{ ...named, value: { name, command: agent.command, args, env: { ...agent.env, ...method.env } } }];
  });
}

export async function logIn(way: Way, client: AcpClient, { screen, stdio }: Ui, signal: AbortSignal): Promise<void> {
  if (typeof way === "string") return client.authenticate(way, { signal });
  screen.close();
  try {
    await once(spawn(way.command, way.args, { stdio, env: { ...process.env, ...way.env }, signal }), "exit");
  } finally {
    if (!signal.aborted) screen.open();
  }
}
