import { createRequire } from "node:module";
import { isRecord } from "@kedge/agent-core/tools/coerce";
import { schemaProblems } from "@kedge/agent-core/tools/validate";
import type { TrafficEntry } from "../../client/link.js";

interface Definition {
  "x-method"?: string;
  oneOf?: Variant[];
  anyOf?: Variant[];
}

interface Variant {
  properties?: { sessionUpdate?: { const?: string } };
}

/** One schema with a property for each kind of message, so that the definitions are compiled once. */
interface Catalog {
  $defs: Record<string, object>;
  properties: Record<string, object>;
}

const catalogs = new Map<number, Catalog>();

/**
 * What is wrong with the messages that went one way, under the ACP SDK's JSON Schemas (unstable parts included).
 * The version is the one that the agent chose in `initialize`.
 */
export function protocolProblems(traffic: TrafficEntry[], direction: TrafficEntry["direction"] = "received"): string[] {
  const messages = traffic.map((entry) => ({ ...entry, fields: JSON.parse(JSON.stringify(entry.message)) }));
  const version = messages.find(({ fields }) => fields.result?.protocolVersion)?.fields.result.protocolVersion;
  const catalog = catalogFor(version === 2 ? 2 : 1);
  const awaited = { sent: new Map<unknown, string>(), received: new Map<unknown, string>() };

  return messages.flatMap(({ direction: way, fields }) => {
    const answered = awaited[way === "sent" ? "received" : "sent"];
    const method: string | undefined = fields.method ?? answered.get(fields.id);
    if (!fields.method) answered.delete(fields.id);
    else if ("id" in fields) awaited[way].set(fields.id, fields.method);
    return way === direction ? messageProblems(catalog, method, fields) : [];
  });
}

function messageProblems(catalog: Catalog, method: string | undefined, message: Record<string, unknown>): string[] {
  const check = (name: string, value: unknown): string[] =>
    Object.hasOwn(catalog.properties, name)
      ? schemaProblems(catalog, { [name]: value ?? null })
      : [`${name}: not part of this version of ACP`];

  if (message.jsonrpc !== "2.0") return [`${method ?? "a message"}: "jsonrpc" is not "2.0"`];
  if ("error" in message && message.id === null) return check("error", message.error);
  if (!method) return [`a response with the id ${JSON.stringify(message.id)} answers no open request`];
  if ("error" in message) return check("error", message.error);
  if (method.startsWith("_")) return [];
  if (!message.method) return check(`${method} response`, message.result);

  const problems = check(`${method} ${"id" in message ? "request" : "notification"}`, message.params ?? {});
  const update = method === "session/update" && isRecord(message.params) ? message.params.update : undefined;
  if (!isRecord(update) || String(update.sessionUpdate).startsWith("_")) return problems;
  return [...problems, ...check(`${update.sessionUpdate} update`, update)];
}

function catalogFor(version: 1 | 2): Catalog {
  const catalog = catalogs.get(version) ?? readCatalog(version);
  catalogs.set(version, catalog);
  return catalog;
}

function readCatalog(version: 1 | 2): Catalog {
  const path = `@agentclientprotocol/sdk/schema/v${version}/schema.unstable.json`;
  const $defs: Record<string, Definition> = createRequire(import.meta.url)(path).$defs;
  const properties: Record<string, object> = { error: { $ref: "#/$defs/Error" } };
  for (const [name, { "x-method": method }] of Object.entries($defs)) {
    const role = /(Request|Response|Notification)$/.exec(name)?.[0].toLowerCase();
    if (method) properties[`${method} ${role}`] = { $ref: `#/$defs/${name}` };
  }
  // An update is checked against its own variant alone, or its errors would be lost among the other variants'.
  for (const variant of $defs.SessionUpdate?.oneOf ?? $defs.SessionUpdate?.anyOf ?? []) {
    const kind = variant.properties?.sessionUpdate?.const;
    if (kind) properties[`${kind} update`] = variant;
  }
  return { $defs: { ...$defs, SessionUpdate: { type: "object" } }, properties };
}
