import { isRecord } from "@kedge/agent-core/tools/coerce";

type Params = Record<string, unknown>;

const OPENING_METHODS = new Set(["session/new", "session/load", "session/resume", "session/fork"]);

/** Whether a version is written as clients did before the protocol settled on whole numbers. */
export function isEarlyVersion(version: unknown): boolean {
  return !Number.isInteger(version) || (version as number) < 1;
}

/** Fills in what older and looser clients leave out, and the SDK would refuse. */
export function lenientParams(method: string, params: Params): Params {
  if (method === "initialize") return initializeParams(params);
  if (!OPENING_METHODS.has(method)) return params;
  const servers = params.mcpServers ?? [];
  return { ...params, mcpServers: Array.isArray(servers) ? servers.map(mcpServer) : servers };
}

function initializeParams(params: Params): Params {
  if (isEarlyVersion(params.protocolVersion) || params.protocolVersion === 1) return { ...params, protocolVersion: 1 };
  return { ...params, protocolVersion: 2, info: params.info ?? { name: "unknown", version: "unknown" } };
}

function mcpServer(server: unknown): unknown {
  if (!isRecord(server)) return server;
  const { type, url, headers, args, env } = server;
  if (url) return { ...server, type: type ?? "http", headers: namedValues(headers) };
  return { ...server, type: type ?? "stdio", args: args ?? [], env: namedValues(env) };
}

/** The protocol lists names and values, where MCP's own settings have an object. */
function namedValues(values: unknown): unknown {
  return isRecord(values) ? Object.entries(values).map(([name, value]) => ({ name, value })) : (values ?? []);
}
