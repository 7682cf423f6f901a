import { textResult } from "@kedge/agent-core/tools/tool";
import { type Static, Type } from "@sinclair/typebox";
import { overwrite } from "../../text/rewrite.js";
import { formatSize, withNotes } from "../../text/truncate.js";
import type { FileOperations } from "../../workspace/files/operations.js";
import type { Revision } from "../../workspace/files/workspace-files.js";
import type { BuiltInTool, ToolContext } from "../context.js";
import { withOurNames } from "./aliases.js";
import { type FileChangeDetails, makeChange, previewChange, type Revise } from "./change.js";
import { describeFile, type FileToolOptions, locator, type Place } from "./place.js";

const parameters = Type.Object({ path: Type.String(), content: Type.String() });

/** Without `readFile`, every file counts as new. */
export type WriteOperations = Pick<FileOperations, "writeFile"> & Partial<FileOperations>;
export type WriteToolDetails = FileChangeDetails;

export function createWriteTool(
  cwd?: string,
  options: FileToolOptions<WriteOperations> = {},
): BuiltInTool<typeof parameters, WriteToolDetails> {
  const locate = locator(cwd, options);

  function prepare(params: Static<typeof parameters>, ctx: ToolContext | undefined): [Place, Revise<Revision>] {
    const { path, content: text } = withOurNames(params) as typeof params;
    return [
      locate(path, ctx),
      async ({ content }) => {
        if (path.endsWith("/")) throw new Error("A path that ends in / names a folder. Add the file's name.");
        if (!content) return { splices: [{ start: 0, end: 0, text }], whole: true };
        const unmarked = content.encoding.markLength > 0 ? text.replace(/^\ufeff/, "") : text;
        return { splices: await overwrite(content.text, unmarked), whole: true };
      },
    ];
  }

  return {
    name: "write",
    label: "Write",
    description:
      "Create a file and its folders, or replace a whole file (keeping its encoding and line ends). To change part of a file, use edit.",
    parameters,
    effect: "write",
    prepareArguments: withOurNames,
    describe: ({ path }, ctx) => ({ ...describeFile("Write", locate, path, ctx), kind: "edit" }),
    preview: (params, signal, ctx) => previewChange(...prepare(params, ctx), signal),
    async execute(_id, params, signal, _onUpdate, ctx) {
      const [place, revise] = prepare(params, ctx);
      const { before, text, details, remarks } = await makeChange(place, revise, signal);
      if (text === before.content?.text) {
        return textResult(`${place.name} already has this content. (Line ends always follow the file's.)`, {
          ...details,
          changes: [],
        });
      }
      const verb = before.content || before.bytes ? "Overwrote" : "Created";
      return textResult(withNotes(`${verb} ${place.name} (${formatSize(Buffer.byteLength(text))}).`, remarks), details);
    },
  };
}
