import { dirname, join, relative, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { decodeText } from "../../text/decode.js";
import type { FileKind, FileSystem, FolderEntry } from "../files/file-system.js";

/** The ones that ripgrep reads. Later files overrule earlier ones. */
const IGNORE_FILES = [".git/info/exclude", ".gitignore", ".ignore", ".rgignore"];
const MAX_RULE_BYTES = 1024 * 1024;

/** The rules that hold in a folder, the innermost first. */
type Chain = { folder: string; rules: Ignore }[];

/** Gives the function that lists a folder's subfolders and `wanted` entries, less what ignore files name. */
export function ignoringLister(disk: FileSystem, wanted: FileKind): (folder: string) => Promise<FolderEntry[]> {
  const chains = new Map<string, Promise<Chain>>();

  async function chainOf(folder: string, entries?: FolderEntry[]): Promise<Chain> {
    const names = (entries ?? (await disk.list(folder).catch(() => []))).map(({ name }) => name);
    const parent = dirname(folder);
    if (!chains.has(parent) && parent !== folder && !names.includes(".git")) chains.set(parent, chainOf(parent));
    const outer = parent === folder || names.includes(".git") ? [] : ((await chains.get(parent)) ?? []);

    const files = IGNORE_FILES.filter((file) => names.includes(file.split("/")[0] as string));
    const contents = await Promise.all(
      files.map((file) => disk.read(join(folder, file), MAX_RULE_BYTES).catch(() => undefined)),
    );
    const text = contents.map((bytes) => (bytes ? decodeText(bytes).text : "")).join("\n");
    return text.trim()
      ? [{ folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }, ...outer]
      : outer;
  }

  return async (folder) => {
    const entries = await disk.list(folder);
    const pending = chainOf(folder, entries);
    chains.set(folder, pending);
    const chain = await pending;
    return entries
      .filter(({ name, kind }) => name !== ".git" && (kind === wanted || kind === "folder"))
      .filter(({ name, kind }) => !isIgnored(chain, join(folder, name), kind === "folder"));
  };
}

function isIgnored(chain: Chain, path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of chain) {
    const way = relative(folder, path).replaceAll(sep, "/");
    // The walk is inside this parent, so it was asked for by name or taken back by a nearer rule.
    if (way.includes("/") && rules.ignores(`${dirname(way)}/`)) continue;
    const { ignored, unignored } = rules.test(isFolder ? `${way}/` : way);
    if (ignored || unignored) return ignored;
  }
  return false;
}
