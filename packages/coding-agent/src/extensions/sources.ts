import { basename, dirname } from "node:path";
import { absolutePath } from "../paths.js";
import { distinctFiles, findExtensionFiles } from "../resources/extension-paths.js";
import type { SessionParts } from "../session/parts.js";
import type { ExtensionAPI, ExtensionFactory, HookAPI, HookFactory } from "./api.js";

export interface ExtensionSource {
  path: string;
  load(): Promise<ExtensionFactory>;
}

type Parts = Pick<SessionParts, "agentDir" | "context" | "cwd" | "options" | "resources">;

/** Everything a session loads as an extension, in order: discovered files, named files, then inline factories. */
export function extensionSources({ agentDir, context, cwd, options, resources }: Parts): ExtensionSource[] {
  const { paths, factories } = resources.loader.getExtensionSources();
  const files = (given: string[] = []): string[] =>
    given.flatMap((path) => findExtensionFiles(absolutePath(path, cwd)));
  const askedFor = files(options.resourceOptions?.additionalExtensionPaths);
  const isOverridden = (path: string): unknown => (folderOf(path) === "tools" ? options.customTools : options.hooks);
  const discovered = paths.filter((path) => askedFor.includes(path) || !isOverridden(path));
  const { extensions = [], hooks = [] } = options;
  const hookFiles = new Set([
    ...discovered.filter((path) => folderOf(path) === "hooks"),
    ...files(options.additionalHookPaths),
  ]);
  const named = files([
    ...(options.additionalCustomToolPaths ?? []),
    ...extensions.filter((entry) => typeof entry === "string"),
  ]);

  return [
    ...Array.from(distinctFiles([...discovered, ...hookFiles, ...named]), (path) => ({
      path,
      async load(): Promise<ExtensionFactory> {
        const factory = await (await import("./files/load-file.js")).loadFactory(path, agentDir, context);
        return hookFiles.has(path) ? fromHook(factory as unknown as HookFactory) : factory;
      },
    })),
    ...[...factories, ...extensions.filter((entry) => typeof entry === "function")].map((factory, index) => ({
      path: `<inline ${factory.name || index + 1}>`,
      load: async () => factory,
    })),
    ...hooks.map(({ factory, path }, index) => ({
      path: path ?? `<hook ${index + 1}>`,
      load: async () => fromHook(factory),
    })),
  ];
}

/** The name of the folder that holds an extension, which is `FOLDER/name.ts` or `FOLDER/name/index.ts`. */
export function folderOf(path: string): string {
  return basename(basename(path).startsWith("index.") ? dirname(dirname(path)) : dirname(path));
}

function fromHook(factory: HookFactory): ExtensionFactory {
  return (api: ExtensionAPI) => {
    const registerCommand: HookAPI["registerCommand"] = (name, { description, handler }) =>
      api.registerCommand(name, {
        description,
        // Later hooks already took (args, ctx), as extensions do.
        handler: handler.length > 1 ? (handler as never) : (args, ctx) => handler(Object.assign(ctx, { args })),
      });
    return factory(Object.create(api, { registerCommand: { value: registerCommand } }));
  };
}
