import { type OutputUnit, type Schema, Validator } from "@cfworker/json-schema";

const MAX_PROBLEMS = 8;

/** Keywords that only say "something inside is wrong"; the inner error names it. */
const ENCLOSING = new Set(["properties", "items", "prefixItems", "allOf", "$ref", "false"]);

const validators = new WeakMap<object, Validator>();

/** What is wrong with `value` under a JSON Schema or TypeBox schema: one line for each problem, none if it fits. */
export function schemaProblems(schema: object, value: unknown): string[] {
  const { valid, errors } = validatorFor(schema).validate(value);
  if (valid) return [];
  const specific = errors.filter((error) => !ENCLOSING.has(error.keyword) && !isEcho(error, errors));
  return [...new Set((specific.length > 0 ? specific : errors).map(formatProblem))].slice(0, MAX_PROBLEMS);
}

function validatorFor(schema: object): Validator {
  let validator = validators.get(schema);
  if (!validator) {
    // The validator marks the schema it is given, so it gets a copy.
    const copy: Schema = JSON.parse(JSON.stringify(schema, withoutForeignPatterns));
    validator = new Validator(copy, /draft-0?4/.test(copy.$schema ?? "") ? "4" : "2020-12", false);
    validators.set(schema, validator);
  }
  return validator;
}

/** Schemas written for other languages hold patterns that JavaScript refuses, which would fail every call. */
function withoutForeignPatterns(key: string, value: unknown): unknown {
  if (key !== "pattern" || typeof value !== "string") return value;
  try {
    new RegExp(value, "u");
    return value;
  } catch {
    return undefined;
  }
}

/** A known property with a wrong value is also reported as an additional one, which would mislead. */
function isEcho(error: OutputUnit, errors: OutputUnit[]): boolean {
  if (error.keyword !== "additionalProperties") return false;
  const property = /^Property ".*" does not match/.exec(error.error)?.[0];
  return errors.some(
    (other) =>
      other.keyword === "properties" &&
      other.instanceLocation === error.instanceLocation &&
      other.error === `${property} schema.`,
  );
}

function formatProblem({ instanceLocation, error }: OutputUnit): string {
  const where = decodeURI(instanceLocation).slice(2).replaceAll("/", ".").replaceAll("~1", "/").replaceAll("~0", "~");
  return where ? `${where}: ${error}` : error;
}
