import * as kedge from "../../index.js";
import type { SessionTool } from "../api.js";
import type { ExtensionContext } from "../context.js";

const TOOLS_AND_FACTORIES = /^create\w+Tools?$|^(read|bash|edit|write|grep|find|ls)Tool$|^(coding|readOnly)Tools$/;

/**
 * `kedge` as an extension file sees it. Extensions often wrap a built-in tool and call it without a context,
 * which would take it out of the sandbox and the editor's buffers; these tools fall back on the session's.
 */
export function sdkFor(session: ExtensionContext | undefined): typeof kedge {
  const tie = (value: unknown): unknown => {
    if (typeof value === "function") return (...args: unknown[]) => tie(value(...args));
    return Array.isArray(value) ? value.map(tie) : tied(value as SessionTool, session);
  };
  const exported = Object.entries(kedge).map(([name, value]) => [
    name,
    TOOLS_AND_FACTORIES.test(name) ? tie(value) : value,
  ]);
  return Object.fromEntries(exported);
}

function tied(tool: SessionTool, session: ExtensionContext | undefined): SessionTool {
  return {
    ...tool,
    execute: (id, params, signal, onUpdate, ctx = session) =>
      tool.execute(id, tool.prepareArguments?.(Object(params)) ?? params, signal, onUpdate, ctx),
  };
}
