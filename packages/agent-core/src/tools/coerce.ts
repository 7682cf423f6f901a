interface Shape {
  type?: string | string[];
  properties?: Record<string, Shape>;
  required?: string[];
  items?: Shape;
  anyOf?: Shape[];
  oneOf?: Shape[];
}

/**
 * Mends the slips that models make, where nothing is lost by it: a value sent as its JSON text
 * ("5" for 5, a list inside a string), and null for a property that was meant to be left out.
 */
export function coerce(schema: object, value: unknown): unknown {
  const shape: Shape = schema;
  const parsed = typeof value === "string" ? parseIfNotText(shape, value) : value;
  const { items, properties, required } = shape;
  if (Array.isArray(parsed)) return items ? parsed.map((item) => coerce(items, item)) : parsed;
  if (!isRecord(parsed) || !properties) return parsed;

  const entries = Object.entries(parsed).flatMap(([key, item]) => {
    const property = Object.hasOwn(properties, key) ? properties[key] : undefined;
    if (!property) return [[key, item]];
    const leftOut = item === null && !required?.includes(key) && !allows(property, "null");
    return leftOut ? [] : [[key, coerce(property, item)]];
  });
  return Object.fromEntries(entries);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parseIfNotText(shape: Shape, text: string): unknown {
  if (allows(shape, "string")) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function allows(shape: Shape, type: string): boolean {
  const alternatives = shape.anyOf ?? shape.oneOf;
  if (alternatives) return alternatives.some((alternative) => allows(alternative, type));
  return shape.type === undefined || [shape.type].flat().includes(type);
}
