import { join } from "node:path";
import { abortable } from "@kedge/agent-core/waiting";
import { Type } from "@sinclair/typebox";
import type { FileSystem, FolderEntry } from "../../workspace/files/file-system.js";
import type { BuiltInTool } from "../context.js";
import { withOurNames } from "./aliases.js";
import { type FolderOperations, folderScopeOf, type ListingDetails, listingResult, oneLine } from "./listing.js";
import { describeFile, type FileToolOptions, locator } from "./place.js";

const DEFAULT_LIMIT = 500;

const parameters = Type.Object({
  path: Type.Optional(Type.String()),
  limit: Type.Optional(Type.Integer({ minimum: 1, description: `Most entries (${DEFAULT_LIMIT})` })),
});

export type LsOperations = FolderOperations;
export type LsToolDetails = ListingDetails;

export function createLsTool(
  cwd?: string,
  options: FileToolOptions<LsOperations> = {},
): BuiltInTool<typeof parameters, LsToolDetails> {
  const locate = locator(cwd, options);
  return {
    name: "ls",
    label: "List",
    description: "List a folder by name, dotfiles included. Folders end in /.",
    parameters,
    effect: "read",
    prepareArguments: withOurNames,
    describe: ({ path = "." }, ctx) => ({ ...describeFile("List", locate, path, ctx), kind: "read" }),
    async execute(_id, { path, limit = DEFAULT_LIMIT }, signal, _onUpdate, ctx) {
      const place = locate(path, ctx);
      const { disk } = await folderScopeOf(place, ctx, signal);
      const entries = (await abortable(disk.list(place.path), signal)).sort(byName);
      const lines = entries
        .slice(0, limit)
        .map(async (entry) => oneLine(entry.name) + ((await isFolder(disk, place.path, entry)) ? "/" : ""));
      return listingResult(place, {
        lines: await abortable(Promise.all(lines), signal),
        empty: `${place.name} is empty.`,
        limited:
          entries.length > limit
            ? `Showing the first ${limit} of ${entries.length} entries. Raise limit, or use find.`
            : undefined,
      });
    },
  };
}

function byName(a: FolderEntry, b: FolderEntry): number {
  const [first, second] = [a.name.toLowerCase(), b.name.toLowerCase()];
  return (first === second ? a.name < b.name : first < second) ? -1 : 1;
}

async function isFolder(disk: FileSystem, folder: string, { name, kind }: FolderEntry): Promise<boolean> {
  if (kind !== "link") return kind === "folder";
  return (await disk.stat(join(folder, name)).catch(() => undefined))?.kind === "folder";
}
