import type { ToolArguments } from "@kedge/agent-core/tools/tool";

/** The names that models have learned from other agents. */
const ALIASES = new Map([
  ["filePath", "path"],
  ["oldString", "oldText"],
  ["newString", "newText"],
  ["include", "glob"],
]);

/** Renames snake_case and other agents' parameters to ours. One that is also given by our name is dropped. */
export function withOurNames(args: ToolArguments): ToolArguments {
  const entries = Object.entries(args).flatMap(([written, value]) => {
    const camel = written.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
    const name = ALIASES.get(camel) ?? camel;
    return value === null || (name !== written && args[name] != null) ? [] : [[name, value]];
  });
  return Object.fromEntries(entries);
}

/** Also gathers a top-level replacement, a single object or a list sent as JSON text into `edits`. */
export function withEditList(args: ToolArguments): ToolArguments {
  const { edits, oldText, newText, replaceAll, ...rest } = withOurNames(args);
  const single = oldText === undefined && newText === undefined ? [] : [{ oldText, newText }];
  const list = [parsed(edits) ?? [], single].flat().map((edit) => {
    if (typeof edit !== "object" || edit === null) return edit;
    return { ...(replaceAll === undefined ? {} : { replaceAll }), ...withOurNames(edit as ToolArguments) };
  });
  return { ...rest, edits: list };
}

function parsed(value: unknown): unknown {
  try {
    return typeof value === "string" ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}
