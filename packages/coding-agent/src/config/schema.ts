import { isRecord } from "@kedge/agent-core/tools/coerce";
import { KedgeError, type Notice } from "../errors.js";
import { type JsonDocument, type KeyPath, locate } from "./json-file.js";
import { didYouMean } from "./nearest.js";
import { warning } from "./warning.js";

const MAX_WARNINGS = 20;

/** The part of JSON Schema that our own files need. It is checked here, so that a mistake gets its line and key. */
export interface Schema {
  description?: string;
  type?: "string" | "number" | "integer" | "boolean" | "array" | "object";
  enum?: readonly string[];
  minimum?: number;
  maximum?: number;
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | false;
  /** Alternatives of different types. */
  anyOf?: Schema[];
  /** Whether spaces around the text are a slip. Not part of JSON Schema, so it is not published. */
  trimmed?: true;
  /** What is wrong with a value of the right shape, if anything. Being a function, it is not in the published schema. */
  problem?(value: unknown): string | undefined;
}

export const anything: Schema = {};
export const text = (description?: string): Schema => ({ description, type: "string" });
/** An id or an address. */
export const word = (description?: string): Schema => ({ ...text(description), trimmed: true });
export const flag = (description?: string): Schema => ({ description, type: "boolean" });
export const choice = (values: readonly string[], description?: string): Schema => ({
  ...text(description),
  enum: values,
});
export const amount = (description?: string): Schema => ({ description, type: "number", minimum: 0 });
export const count = (description?: string, minimum = 0): Schema => ({ description, type: "integer", minimum });
export const list = (items: Schema, description?: string): Schema => ({ description, type: "array", items });
export const texts = (description?: string): Schema => list(text(), description);

/** An object whose keys are the user's to choose. */
export function map(values: Schema, description?: string): Schema {
  return { description, type: "object", additionalProperties: values };
}

/** An object with exactly the keys of `T`, so that a type and its schema can't drift apart. */
export function object<T>(properties: Record<keyof NonNullable<T>, Schema>, rest: Schema = {}): Schema {
  return { type: "object", properties, additionalProperties: false, ...rest };
}

export function url(description?: string): Schema {
  return { ...word(description), problem: (value) => urlProblem(value as string) };
}

export function urlProblem(address: string): string | undefined {
  return /^https?:\/\/\S+$/i.test(address.trim())
    ? undefined
    : "this must be a URL that starts with http:// or https://";
}

/**
 * A checked copy of a document's value. A mistake throws; an unknown key is left out, with a warning.
 * `null` counts as not set, a number or boolean may be written in quotes, and a choice in any case.
 */
export function conform<T>(schema: Schema, document: JsonDocument, notices: Notice[]): T {
  let warnings = 0;
  const fail = (path: KeyPath, problem: string): never => {
    throw new KedgeError(
      "config",
      `${locate(document, path)}: ${problem.replace(/\.$/, "")}.`,
      "Correct it and try again.",
    );
  };

  const check = (wanted: Schema, given: unknown, path: KeyPath): unknown => {
    const shape = (wanted.anyOf ?? [wanted]).find((option) => fits(option, asMeant(option, given)));
    if (!shape) return fail(path, `this must be ${expectation(wanted)}`);
    let value = asMeant(shape, given);
    if (shape.type === "object") value = checkKeys(shape, value as object, path);
    if (shape.type === "array") {
      value = (value as unknown[]).map((item, index) => check(shape.items ?? anything, item, [...path, index]));
    }
    const problem = shape.problem?.(value);
    return problem ? fail(path, problem) : value;
  };

  const checkKeys = (shape: Schema, value: object, path: KeyPath): object => {
    const { properties = {}, additionalProperties = anything, required = [] } = shape;
    const kept = new Map<string, unknown>();
    for (const [key, inner] of Object.entries(value)) {
      const wanted = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
      if (inner === undefined || key === "$schema" || (inner === null && wanted !== anything)) continue;
      if (wanted) kept.set(key, check(wanted, inner, [...path, key]));
      else if (++warnings <= MAX_WARNINGS) {
        const hint = didYouMean(key, Object.keys(properties), 1);
        notices.push(warning(`${locate(document, [...path, key])}: this key is unknown, and is ignored. ${hint}`));
      }
    }
    for (const key of required) if (!kept.has(key)) fail([...path, key], "this key is missing");
    return Object.fromEntries(kept);
  };

  return check(schema, document.value ?? {}, []) as T;
}

function asMeant({ type, enum: values, trimmed }: Schema, value: unknown): unknown {
  if (typeof value !== "string") return value;
  if (values) return value.trim().toLowerCase();
  if (trimmed) return value.trim();
  if (type === "boolean" && /^(true|false)$/.test(value)) return value === "true";
  // "1.000" is a thousand in much of the world, so it is not taken for one.
  if (type === "integer" && /^\d+$/.test(value)) return Number(value);
  return type === "number" && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value;
}

function fits({ type, enum: values, minimum = 0, maximum = Number.MAX_SAFE_INTEGER }: Schema, value: unknown): boolean {
  switch (type) {
    case "string":
      return typeof value === "string" && (values?.includes(value) ?? true);
    case "boolean":
      return typeof value === "boolean";
    case "integer":
    case "number":
      return (
        typeof value === "number" &&
        value >= minimum &&
        value <= maximum &&
        (type === "number" || Number.isInteger(value))
      );
    case "array":
      return Array.isArray(value);
    case "object":
      return isRecord(value);
    case undefined:
      return true;
  }
}

function expectation({ type, enum: values, minimum = 0, maximum, anyOf }: Schema): string {
  if (anyOf) return anyOf.map(expectation).join(" or ");
  if (values) return `one of ${values.map((value) => `"${value}"`).join(", ")}`;
  const range = maximum === undefined ? `, ${minimum} or more` : ` from ${minimum} to ${maximum}`;
  const names = {
    string: "text in quotes",
    boolean: "true or false",
    number: `a number${range}`,
    integer: `a whole number${range}`,
    array: "a list in [ ]",
    object: "an object in { }",
  };
  return names[type ?? "object"];
}
