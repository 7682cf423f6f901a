import { overwrite } from "../text/rewrite.js";
import type { WorkspaceFiles } from "../workspace/files/index.js";
import { type FileState, type SavedFile, saveFile } from "./file-state.js";
import { type RawPath, readablePath } from "./raw-path.js";
import type { Store } from "./store.js";

/**
 * Saves a file as the person sees it. `editor` is the session's files, if an editor stands behind them:
 * its buffer may hold their unsaved work, or an edit of the agent's that it has not saved yet.
 */
export async function saveAsShown(
  store: Store,
  path: RawPath,
  editor: WorkspaceFiles | undefined,
  signal?: AbortSignal,
): Promise<FileState> {
  const onDisk = await saveFile(store, path);
  if (!editor || onDisk?.kind === "link") return onDisk;
  // What the file tools can't open, they can't have changed in a buffer either.
  const plan = await editor
    .plan(readablePath(path), async () => ({ splices: [], whole: false }), signal)
    .catch(() => {});
  if (plan?.before.standing?.state !== "unsaved") return onDisk;
  const mark = plan.before.content?.encoding.markLength ? "\ufeff" : "";
  return { kind: "file", ...onDisk, id: await store.save(Buffer.from(mark + plan.text)), unsaved: true };
}

/** Restores a file whose buffer has unsaved text, which a write to the disk would not replace. */
export async function restoreBuffer(
  store: Store,
  path: RawPath,
  file: SavedFile | null,
  editor: WorkspaceFiles,
): Promise<void> {
  if (!file || file.kind === "link") throw new Error("the editor holds unsaved text for it; close it without saving");
  const text = new TextDecoder("utf-8", { fatal: true }).decode(await store.load(file.id));
  await editor.change(
    readablePath(path),
    async ({ content }) => ({ splices: await overwrite(content?.text ?? "", text), whole: false }),
    undefined,
  );
}
