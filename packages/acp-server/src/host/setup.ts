import type { McpServerSettings } from "@kedge/coding-agent/config/settings";
import { KedgeError } from "@kedge/coding-agent/errors";
import { absolutePath, realPath } from "@kedge/coding-agent/paths";
import type { AcpOptions } from "../options.js";

type NamedValues = { name: string; value: string }[];

interface McpServer {
  type?: string;
  name?: string;
  command?: string;
  args?: string[];
  env?: NamedValues;
  url?: string;
  headers?: NamedValues;
}

/** What new, load, resume and fork have in common, in every version. */
export interface SetupRequest {
  cwd: string;
  additionalDirectories?: string[] | null;
  mcpServers?: McpServer[] | null;
  systemPrompt?: { mode: string; content: { type: string; text?: unknown }[] } | null;
}

/** What the client decides about a session. */
export interface Setup {
  cwd: string;
  additionalDirectories: string[];
  mcpServers: Record<string, McpServerSettings>;
  systemPrompt?: { mode: "append" | "override"; text: string };
}

export function readSetup(request: SetupRequest, options: AcpOptions): Setup {
  const cwd = absolutePath(request.cwd);
  const additionalDirectories = (request.additionalDirectories ?? []).map((folder) => absolutePath(folder, cwd));
  checkFolders({ cwd, additionalDirectories }, options);
  return {
    cwd,
    additionalDirectories,
    mcpServers: mcpServers(request.mcpServers ?? []),
    systemPrompt: request.systemPrompt ? systemPrompt(request.systemPrompt) : undefined,
  };
}

export function checkFolders(
  { cwd, additionalDirectories }: Pick<Setup, "cwd" | "additionalDirectories">,
  { allowFolder }: AcpOptions,
): void {
  for (const folder of [cwd, ...additionalDirectories]) checkAllowed(folder, allowFolder);
}

export function checkAllowed(folder: string, allowFolder: AcpOptions["allowFolder"]): void {
  if (!allowFolder || allowFolder(realPath(folder))) return;
  throw new KedgeError(
    "config",
    `Sessions are not allowed in ${folder}.`,
    "Choose a folder under one of the server's roots.",
  );
}

function mcpServers(servers: McpServer[]): Setup["mcpServers"] {
  const byName = new Map<string, McpServerSettings>();
  for (const server of servers) {
    const wanted = server.name || "server";
    let name = wanted;
    for (let count = 2; byName.has(name); count++) name = `${wanted}_${count}`;
    byName.set(name, mcpServer(server));
  }
  return Object.fromEntries(byName);
}

function mcpServer({ type = "stdio", name, command, args, env, url, headers }: McpServer): McpServerSettings {
  const record = (values: NamedValues = []): Record<string, string> =>
    Object.fromEntries(values.map((item) => [item.name, item.value]));
  if ((type === "http" || type === "sse") && url) return { type, url, headers: record(headers) };
  if (type === "stdio" && command) return { command, args, env: record(env) };
  throw new KedgeError(
    "config",
    `The MCP server ${name} can't be reached as ${type}.`,
    "Give a command, or an HTTP address.",
  );
}

function systemPrompt({ mode, content }: NonNullable<SetupRequest["systemPrompt"]>): Setup["systemPrompt"] {
  if (mode !== "append" && mode !== "override") {
    throw new KedgeError("config", `${JSON.stringify(mode)} is not a mode of systemPrompt.`, "Use append or override.");
  }
  if (content.length === 0 || content.some(({ type }) => type !== "text")) {
    throw new KedgeError("config", "A systemPrompt can only be text.", "Send one or more text blocks.");
  }
  return { mode, text: content.map(({ text }) => text).join("\n\n") };
}
