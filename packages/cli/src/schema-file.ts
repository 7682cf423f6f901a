import type { JsonSchema } from "@kedge/agent-core";
import { isObject, readJsonFile } from "@kedge/coding-agent/config/json-file";
import { KedgeError } from "@kedge/coding-agent/errors";
import { absolutePath } from "@kedge/coding-agent/paths";

export function readSchema(path: string): JsonSchema {
  const document = readJsonFile(absolutePath(path));
  if (!document)
    throw new KedgeError("config", `There is no file ${path}.`, "Give --output-schema a JSON Schema file.");
  if (isObject(document.value)) return document.value;
  throw new KedgeError(
    "config",
    `${path} does not hold a JSON Schema.`,
    'Write an object, such as {"type": "string"}.',
  );
}
