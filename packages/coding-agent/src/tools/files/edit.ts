import { textResult } from "@kedge/agent-core/tools/tool";
import { type Static, Type } from "@sinclair/typebox";
import { cutDiff } from "../../text/difference.js";
import { type EditPlan, planEdits } from "../../text/edits.js";
import { splitLines } from "../../text/lines.js";
import { counted, withNotes } from "../../text/truncate.js";
import type { FileOperations } from "../../workspace/files/operations.js";
import type { Revision } from "../../workspace/files/workspace-files.js";
import type { BuiltInTool, ToolContext } from "../context.js";
import { withEditList } from "./aliases.js";
import { type FileChangeDetails, makeChange, previewChange, type Revise } from "./change.js";
import { describeFile, type FileToolOptions, locator, notFound, type Place } from "./place.js";

/** The model wrote the change itself, and needs only enough of the diff to see where it landed. */
const MAX_SHOWN_DIFF_BYTES = 4096;

const parameters = Type.Object({
  path: Type.String(),
  edits: Type.Array(
    Type.Object({ oldText: Type.String(), newText: Type.String(), replaceAll: Type.Optional(Type.Boolean()) }),
    { minItems: 1 },
  ),
});

export type EditOperations = Omit<FileOperations, "readdir">;
export type EditToolDetails = FileChangeDetails;

export function createEditTool(
  cwd?: string,
  options: FileToolOptions<EditOperations> = {},
): BuiltInTool<typeof parameters, EditToolDetails> {
  const locate = locator(cwd, options);

  function prepare(
    params: Static<typeof parameters>,
    ctx: ToolContext | undefined,
  ): [Place, Revise<EditPlan & Revision>] {
    const { path, edits } = withEditList(params) as typeof params;
    const place = locate(path, ctx);
    return [
      place,
      async ({ bytes, content }) => {
        if (!content) throw bytes ? new Error("It is a binary file.") : await notFound(place);
        return { ...(await planEdits(content.text, edits)), whole: false };
      },
    ];
  }

  return {
    name: "edit",
    label: "Edit",
    description:
      "Replace text in a file. Each oldText must match the file exactly (without read's line numbers) and only once, unless replaceAll. " +
      "All edits are matched against the original, must not overlap, and apply together or not at all. Encoding and line ends are kept.",
    parameters,
    effect: "write",
    prepareArguments: withEditList,
    describe: ({ path }, ctx) => ({ ...describeFile("Edit", locate, path, ctx), kind: "edit" }),
    preview: (params, signal, ctx) => previewChange(...prepare(params, ctx), signal),
    async execute(_id, params, signal, _onUpdate, ctx) {
      const [place, revise] = prepare(params, ctx);
      const { revision, details, remarks } = await makeChange(place, revise, signal);
      const diff = cutDiff(splitLines(details.diff).slice(2), MAX_SHOWN_DIFF_BYTES)
        .replaceAll("\r\n", "\n")
        .slice(0, -1);
      const summary = `Edited ${place.name} (${counted(revision.replacements, "replacement")}).\n${diff}`;
      return textResult(withNotes(summary, [...revision.notes, ...remarks]), details);
    },
  };
}
