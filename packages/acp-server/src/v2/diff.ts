import type { DiffChange, ToolCallContent } from "@agentclientprotocol/sdk/experimental/v2/unstable";
import type { FileChange } from "@kedge/agent-core";
import { compare } from "@kedge/coding-agent/text/difference";

/** Changes as a list of files and a Git patch. A tool's own diff of one file is preferred: it numbers a large file's lines right. */
export async function diffOf(changes: FileChange[], unifiedDiff: string | undefined): Promise<ToolCallContent> {
  const files = [...new Map(changes.map((change) => [change.path, change])).values()];
  const sections = await Promise.all(
    files.map(async ({ path, oldText }) => {
      const parts = changes.filter((change) => change.path === path);
      const diffs = unifiedDiff && files.length === 1 ? [unifiedDiff] : await Promise.all(parts.map(diffOfPart));
      const hunks = diffs.map((diff) => /^@@[\s\S]*/m.exec(diff)?.[0] ?? "").join("");
      const name = quoted(path);
      const from = oldText === null ? "new file mode 100644\n--- /dev/null" : `--- ${name}`;
      return hunks && `diff --git ${name} ${name}\n${from}\n+++ ${name}\n${hunks}`;
    }),
  );
  const text = sections.join("");
  return {
    type: "diff",
    changes: files.map(
      ({ path, oldText }): DiffChange =>
        oldText === null ? { operation: "add", path } : { operation: "modify", path },
    ),
    ...(text && { patch: { format: "git_patch", text } }),
  };
}

/** The texts may be an excerpt, which `line` places in its file. */
async function diffOfPart({ path, oldText, newText, line }: FileChange): Promise<string> {
  const { diff, firstChangedLine = 1 } = await compare(path, "file", oldText ?? null, newText);
  const offset = Math.max((line ?? 0) - firstChangedLine, 0);
  return diff.replace(
    /^@@ -(\d+)(,\d+) \+(\d+)/gm,
    (_, from, length, to) => `@@ -${Number(from) + offset}${length} +${Number(to) + offset}`,
  );
}

/** As Git writes a path with unusual characters. */
function quoted(path: string): string {
  const octal = (character: string): string =>
    Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  const escaped = path.replace(/["\\]/g, "\\$&").replace(/\p{Cc}/gu, octal);
  return escaped === path ? path : `"${escaped}"`;
}
