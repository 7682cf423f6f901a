import type { AgentToolResult } from "@kedge/agent-core";
import { textResult } from "@kedge/agent-core/tools/tool";
import { Type } from "@sinclair/typebox";
import { isBinary } from "../../text/detect.js";
import { numbered, splitLines, withoutLineEnd } from "../../text/lines.js";
import { counted, formatSize, linesThatFit, MAX_BYTES, MAX_LINES, withNotes } from "../../text/truncate.js";
import { imageHeader } from "../../workspace/files/image-header.js";
import { readFromLine } from "../../workspace/files/line-window.js";
import type { FileOperations } from "../../workspace/files/operations.js";
import { MAX_CHANGE_BYTES, remarksOn } from "../../workspace/files/snapshot.js";
import type { BuiltInTool } from "../context.js";
import { withOurNames } from "./aliases.js";
import { describeFile, type FileToolOptions, locator, notFound, type Place } from "./place.js";

const parameters = Type.Object({
  path: Type.String(),
  offset: Type.Optional(Type.Integer({ minimum: 0, description: "First line, from 1" })),
  limit: Type.Optional(Type.Integer({ minimum: 1, description: "Most lines to show" })),
});

export type ReadOperations = Pick<FileOperations, "readFile" | "exists" | "access" | "stat">;

export interface ReadToolDetails {
  filePath: string;
  /** Whether the file goes on beyond what was shown. */
  truncated: boolean;
}

type ReadResult = AgentToolResult<ReadToolDetails>;

export function createReadTool(
  cwd?: string,
  options: FileToolOptions<ReadOperations> = {},
): BuiltInTool<typeof parameters, ReadToolDetails> {
  const locate = locator(cwd, options);
  return {
    name: "read",
    label: "Read",
    description:
      "Read a text file as numbered lines (up to 2000 lines or 50 KB a call), or view a PNG, JPEG, GIF or WebP image.",
    parameters,
    effect: "read",
    prepareArguments: withOurNames,
    describe: ({ path, offset }, ctx) => ({
      ...describeFile("Read", locate, path, ctx),
      kind: "read",
      line: offset || undefined,
    }),
    async execute(_id, params, signal, _onUpdate, ctx) {
      const { path, offset, limit = MAX_LINES } = withOurNames(params) as typeof params;
      return read(locate(path, ctx), offset || 1, limit, signal);
    },
  };
}

async function read(place: Place, first: number, limit: number, signal: AbortSignal | undefined): Promise<ReadResult> {
  const { files, path, name } = place;
  const file = await files.read(path, signal);
  const { bytes, content } = file;
  const size = formatSize(Math.max(file.info?.size ?? 0, bytes?.length ?? 0));
  const plain = (text: string): ReadResult => textResult(text, { filePath: path, truncated: false });

  if (bytes && imageHeader(bytes))
    return readImage(place, file.partial ? await files.disk.read(path, MAX_CHANGE_BYTES) : bytes, signal);
  if (content) {
    const lines = splitLines(content.text);
    if (lines.length === 0) return plain(`${name} is empty.`);
    if (first > lines.length) throw pastTheEnd(name, first, lines.length);
    return show(path, lines.slice(first - 1), { first, limit, whole: `${lines.length}`, remarks: remarksOn(file) });
  }
  if (!bytes) throw await notFound(place);
  if (isBinary(bytes)) return plain(`${name} is a binary file (${size}). Use a command that knows its format.`);

  const { text, skipped } = await readFromLine(files.disk, path, bytes, first, signal);
  if (text === "") throw pastTheEnd(name, first, skipped);
  return show(path, splitLines(text), { first, limit, whole: `a ${size} file`, remarks: [] });
}

function show(
  filePath: string,
  lines: string[],
  { first, limit, whole, remarks }: { first: number; limit: number; whole: string; remarks: string[] },
): ReadResult {
  const wanted = lines
    .slice(0, Math.min(limit, MAX_LINES))
    .map((line, index) => numbered(first + index, withoutLineEnd(line)));
  const shown = linesThatFit(wanted);
  const notes = [...remarks];
  const cut = shown.length === 0;
  if (cut) {
    shown.push(leadingBytes(wanted[0] as string));
    notes.push(`Line ${first} is cut at ${formatSize(MAX_BYTES)}. Use a command to see the rest of it.`);
  }
  const next = first + shown.length;
  const more = shown.length < lines.length;
  if (more) notes.push(`Showing lines ${first}-${next - 1} of ${whole}. Use offset=${next} to continue.`);
  return textResult(withNotes(shown.join("\n"), notes), { filePath, truncated: cut || more });
}

function leadingBytes(line: string): string {
  return line.slice(0, new TextEncoder().encodeInto(line, new Uint8Array(MAX_BYTES)).read);
}

async function readImage(
  { path, name }: Place,
  bytes: Buffer | undefined,
  signal: AbortSignal | undefined,
): Promise<ReadResult> {
  const { fitImage } = await import("../../workspace/files/fit-image.js");
  const { image, note } = await fitImage(bytes ?? Buffer.alloc(0), signal);
  if (!image) throw new Error(`${name} can't be shown. ${note}`);
  const text = withNotes(`Image ${name} (${image.mimeType})`, note ? [note] : []);
  return { content: [{ type: "text", text }, image], details: { filePath: path, truncated: false } };
}

function pastTheEnd(name: string, offset: number, lines: number): Error {
  return new Error(`offset ${offset} is past the end of ${name}, which has ${counted(lines, "line")}.`);
}
