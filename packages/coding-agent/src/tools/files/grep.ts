import { Type } from "@sinclair/typebox";
import { displayPath } from "../../paths.js";
import { headOf } from "../../text/lines.js";
import { MAX_LINES } from "../../text/truncate.js";
import type { FileOperations } from "../../workspace/files/operations.js";
import { CUT_MARK, type FoundLine, MAX_LINE_LENGTH } from "../../workspace/search/searcher.js";
import type { BuiltInTool } from "../context.js";
import { withOurNames } from "./aliases.js";
import { type FolderOperations, type ListingDetails, listingResult, oneLine, scopeOf } from "./listing.js";
import { type FileToolOptions, locator } from "./place.js";

const DEFAULT_LIMIT = 100;
const MAX_CONTEXT = 50;

const parameters = Type.Object({
  pattern: Type.String({ minLength: 1, description: "A regular expression, matched within one line" }),
  path: Type.Optional(Type.String({ description: "A folder or file" })),
  glob: Type.Optional(Type.String({ description: "Only files like this, such as *.ts or src/**/*.{c,h}" })),
  ignoreCase: Type.Optional(Type.Boolean()),
  literal: Type.Optional(Type.Boolean({ description: "The pattern is plain text" })),
  context: Type.Optional(Type.Integer({ minimum: 0, maximum: MAX_CONTEXT, description: "Lines around each match" })),
  limit: Type.Optional(Type.Integer({ minimum: 1, description: `Most matches (${DEFAULT_LIMIT})` })),
});

export type GrepOperations = FolderOperations & Pick<FileOperations, "readFile">;
export type GrepToolDetails = ListingDetails;

export function createGrepTool(
  cwd?: string,
  options: FileToolOptions<GrepOperations> = {},
): BuiltInTool<typeof parameters, GrepToolDetails> {
  const locate = locator(cwd, options);
  return {
    name: "grep",
    label: "Search",
    description: "Search the contents of files. Gives path:line: text, newest files first. Honours .gitignore.",
    parameters,
    effect: "read",
    prepareArguments: withOurNames,
    describe({ pattern = "", path }, ctx) {
      const place = locate(path, ctx);
      return { title: `Search for ${JSON.stringify(pattern)} in ${place.name}`, kind: "search", paths: [place.path] };
    },
    async execute(_id, params, signal, _onUpdate, ctx) {
      const { path, glob, limit = DEFAULT_LIMIT, ...query } = withOurNames(params) as typeof params;
      const place = locate(path, ctx);
      const scope = { ...(await scopeOf(place, ctx, signal)), glob };
      const { findLines } = await import("../../workspace/search/search.js");
      // One match more than is shown tells whether there are more.
      const { items, problems } = await findLines(scope, query, Math.min(limit, MAX_LINES) + 1);
      const last = items.filter((line) => line.matches).slice(limit - 1, -1)[0];
      return listingResult(place, {
        lines: (last ? upTo(last, items, query.context ?? 0) : items).map((line) => format(line, place.cwd)),
        empty: "No matches.",
        limited: last && `Showing the first ${limit} matches; there are more. Narrow the search or raise limit.`,
        problems,
      });
    },
  };
}

/** The lines up to a match, with its own context but not that of the next. */
function upTo(match: FoundLine, lines: FoundLine[], context: number): FoundLine[] {
  const end = lines.indexOf(match) + 1;
  const after = lines.slice(end, end + context).filter((line) => line.file === match.file && !line.matches);
  return [...lines.slice(0, end), ...after];
}

function format({ file, number, text, matches }: FoundLine, cwd: string): string {
  const mark = matches ? ":" : "-";
  const shown = text.length > MAX_LINE_LENGTH ? headOf(text, MAX_LINE_LENGTH) + CUT_MARK : text;
  return `${oneLine(displayPath(file, cwd))}${mark}${number}${mark} ${shown}`;
}
