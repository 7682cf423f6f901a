import { Type } from "@sinclair/typebox";
import { displayPath } from "../../paths.js";
import type { BuiltInTool } from "../context.js";
import { withOurNames } from "./aliases.js";
import { type FolderOperations, folderScopeOf, type ListingDetails, listingResult, oneLine } from "./listing.js";
import { type FileToolOptions, locator } from "./place.js";

const DEFAULT_LIMIT = 1000;

const parameters = Type.Object({
  pattern: Type.String({ minLength: 1, description: "A glob: *.ts matches at any depth, src/**/*.ts from path" }),
  path: Type.Optional(Type.String({ description: "The folder to search" })),
  limit: Type.Optional(Type.Integer({ minimum: 1, description: `Most files (${DEFAULT_LIMIT})` })),
});

/** Without `readFile`, ignore files are not read. */
export type FindOperations = FolderOperations;
export type FindToolDetails = ListingDetails;

export function createFindTool(
  cwd?: string,
  options: FileToolOptions<FindOperations> = {},
): BuiltInTool<typeof parameters, FindToolDetails> {
  const locate = locator(cwd, options);
  return {
    name: "find",
    label: "Find",
    description: "Find files by name, newest first. Honours .gitignore.",
    parameters,
    effect: "read",
    prepareArguments: withOurNames,
    describe({ pattern = "", path }, ctx) {
      const place = locate(path, ctx);
      return { title: `Find ${pattern} in ${place.name}`, kind: "search", paths: [place.path] };
    },
    async execute(_id, { pattern, path, limit = DEFAULT_LIMIT }, signal, _onUpdate, ctx) {
      const place = locate(path, ctx);
      const { findFiles } = await import("../../workspace/search/search.js");
      const { items, problems } = await findFiles({ ...(await folderScopeOf(place, ctx, signal)), glob: pattern });
      return listingResult(place, {
        lines: items.slice(0, limit).map((file) => oneLine(displayPath(file, place.cwd))),
        empty: "No files match.",
        limited:
          items.length > limit
            ? `Showing the newest ${limit} of ${items.length} files. Narrow the pattern or raise limit.`
            : undefined,
        problems,
      });
    },
  };
}
