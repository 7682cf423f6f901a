import type { ExtensionContext } from "../context.js";

type Loaders = Record<string, () => Promise<object>>;

const PI_SCOPES = ["@mariozechner", "@earendil-works"];
/** These are built on this package, so they can be reached only as the installed product. */
const UPPER_ENTRIES = ["kedge/acp", "kedge/acp-client", "kedge/postgres", "kedge/terminal", "kedge/testing"];

/** The modules that an extension can import without installing them. Each loads when it is first imported. */
export async function providedModules(source: string, ctx?: ExtensionContext): Promise<Record<string, unknown>> {
  const modules = {};
  const required = Array.from(source.matchAll(/\brequire\(\s*["']([^"']+)/g), ([, name]) => name);
  for (const [name, load] of Object.entries(loaders(ctx))) {
    const get = async (): Promise<object> => ({ __esModule: true, ...(await load()) });
    // `require` can't wait for a module.
    Object.defineProperty(modules, name, required.includes(name) ? { value: await get() } : { get });
  }
  return modules;
}

function loaders(ctx: ExtensionContext | undefined): Loaders {
  const sdk = async (): Promise<object> => (await import("./session-sdk.js")).sdkFor(ctx);
  const config = (): Promise<object> => import("../../config/index.js");
  const core = (): Promise<object> => import("@kedge/agent-core");
  const piAgent = async (): Promise<object> => (await import("../pi/coding-agent.js")).piCodingAgent(ctx);
  const piAi = (): Promise<object> => import("../pi/ai.js");
  const typebox = async (): Promise<object> => {
    const builders = await import("@sinclair/typebox");
    return { ...builders, default: builders.Type };
  };
  const values = async (): Promise<object> => {
    const operations = await import("@sinclair/typebox/value");
    return { ...operations, default: operations.Value };
  };
  const pi: Loaders = {
    "pi-coding-agent": piAgent,
    "pi-coding-agent/hooks": piAgent,
    "pi-coding-agent/config": config,
    "pi-agent-core": core,
    "pi-ai": piAi,
    "pi-ai/compat": piAi,
    "pi-tui": () => import("@mariozechner/pi-tui"),
  };

  return Object.fromEntries([
    ...Object.entries({ kedge: sdk, "kedge/hooks": sdk, "kedge/config": config, "kedge/core": core }),
    ...UPPER_ENTRIES.map((name) => [name, () => import(name)]),
    ...PI_SCOPES.flatMap((scope) => Object.entries(pi).map(([name, load]) => [`${scope}/${name}`, load])),
    ...["typebox", "@sinclair/typebox"].flatMap((name) => [
      [name, typebox],
      [`${name}/value`, values],
    ]),
  ]);
}
