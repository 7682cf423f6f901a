import { dereference, type Schema } from "@cfworker/json-schema";
import type { JsonSchema } from "@kedge/agent-core";
import { isRecord } from "@kedge/agent-core/tools/coerce";
import { errorMessage } from "@kedge/agent-core/waiting";
import { parseJson } from "@kedge/coding-agent/config/json-file";
import { KedgeError } from "@kedge/coding-agent/errors";
import { decodeText } from "@kedge/coding-agent/text/decode";
import { readFileArgument } from "./read-input.js";

const TYPES = ["object", "array", "string", "number", "integer", "boolean", "null"];
const SHAPING = ["type", "properties", "items", "enum", "const", "$ref", "anyOf", "oneOf", "allOf"];
/** Places that hold a schema, unlike an object under a keyword of someone's own. */
const SCHEMA_PLACE = /^[^#]*$|\/(properties|\$defs|definitions|\w+Of)\/[^/]+$|\/items$/;

/** Reads `--output-schema`. A schema that nothing could fit, or anything would, is refused before a model is paid. */
export async function readSchema(path: string): Promise<JsonSchema> {
  const bytes = await readFileArgument(path, "Give --output-schema a JSON Schema file.");
  const { value } = parseJson(decodeText(bytes).text, path);
  const problem = schemaProblem(value);
  // People leave out the type that `properties` implies, and then any text would fit.
  if (!problem && isRecord(value)) return "properties" in value ? { type: "object", ...value } : value;
  const example = '{"type": "object", "properties": {"n": {"type": "integer"}}}';
  throw new KedgeError("config", `${path} is not a usable JSON Schema: ${problem}.`, `A schema looks like ${example}.`);
}

function schemaProblem(value: unknown): string | undefined {
  if (!isRecord(value) || !SHAPING.some((keyword) => keyword in value)) return 'it has no "type"';
  let schemas: Record<string, Schema | boolean>;
  try {
    schemas = dereference(structuredClone(value));
  } catch (error) {
    return errorMessage(error);
  }
  for (const [place, schema] of Object.entries(schemas)) {
    if (!SCHEMA_PLACE.test(place) || typeof schema === "boolean") continue;
    const type = [schema.type ?? []].flat().find((name) => !TYPES.includes(name));
    if (type) return `the type ${JSON.stringify(type)} is none of ${TYPES.join(", ")}`;
    if (schema.__absolute_ref__ && !(schema.__absolute_ref__ in schemas)) return `${schema.$ref} is not in this file`;
  }
  return undefined;
}
