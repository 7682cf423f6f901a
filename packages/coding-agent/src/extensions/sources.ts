import { basename, dirname } from "node:path";
import { absolutePath } from "../paths.js";
import { findExtensionFiles } from "../resources/extension-paths.js";
import type { SessionParts } from "../session/parts.js";
import type { ExtensionAPI, ExtensionFactory, HookAPI, HookFactory } from "./api.js";

export interface ExtensionSource {
  path: string;
  load(): Promise<ExtensionFactory>;
}

type Parts = Pick<SessionParts, "cwd" | "options" | "resources">;

/** Everything a session loads as an extension, in order: discovered files, named files, then inline factories. */
export function extensionSources({ cwd, options, resources }: Parts): ExtensionSource[] {
  const { paths, factories } = resources.loader.getExtensionSources();
  const discovered = paths.filter((path) => (folderOf(path) === "tools" ? !options.customTools : !options.hooks));
  const files = (given: string[] = []): string[] => given.flatMap((path) => filesAt(absolutePath(path, cwd)));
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
    ...Array.from(new Set([...discovered, ...hookFiles, ...named]), (path) => ({
      path,
      async load(): Promise<ExtensionFactory> {
        const factory = await (await import("./load-file.js")).loadFactory(path);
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

/** A path with nothing at it is kept, so that loading it reports the mistake. */
function filesAt(path: string): string[] {
  const found = findExtensionFiles(path);
  return found.length > 0 ? found : [path];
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
