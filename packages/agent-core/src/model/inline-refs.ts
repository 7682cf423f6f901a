import { isRecord } from "../tools/coerce.js";

/** Stops a schema whose definitions each use the next one twice from growing without bound. */
const MAX_INLINED = 1000;

const inlined = new WeakMap<object, object>();

/** A schema with its local `$ref`s written out, since Anthropic requests lose `$defs`. A recursive one becomes "anything". */
export function inlineRefs(schema: object): object {
  let result = inlined.get(schema);
  if (!result) {
    result = JSON.stringify(schema).includes('"$ref"') ? expand(schema) : schema;
    inlined.set(schema, result);
  }
  return result;
}

function expand(root: object): object {
  let count = 0;
  const visit = (node: unknown, trail: string[]): unknown => {
    if (Array.isArray(node)) return node.map((item) => visit(item, trail));
    if (!isRecord(node)) return node;
    const { $ref, ...siblings } = node;
    if (typeof $ref !== "string" || !$ref.startsWith("#")) {
      return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, visit(value, trail)]));
    }
    const target = trail.includes($ref) || ++count > MAX_INLINED ? {} : lookUp(root, $ref);
    return visit({ ...target, ...siblings }, [...trail, $ref]);
  };
  const { $defs: _defs, definitions: _definitions, ...rest } = root as Record<string, unknown>;
  return visit(rest, ["#"]) as object;
}

function lookUp(root: object, ref: string): object {
  const keys = ref.split("/").slice(1);
  const target = keys.reduce<unknown>(
    (node, key) => Reflect.get(Object(node), decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~")),
    root,
  );
  return isRecord(target) ? target : {};
}
