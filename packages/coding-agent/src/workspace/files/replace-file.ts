import { randomBytes } from "node:crypto";
import { constants, type PathLike, type Stats } from "node:fs";
import { access, type FileHandle, mkdir, open, readFile, rename, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { errorMessage } from "@kedge/agent-core/waiting";
import { errorCode } from "../../errors.js";

/** The folder is read-only, the owner or mode can't be kept, or the file is a mount point or held open on Windows. */
const CANNOT_SWAP = new Set(["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV", "EINVAL", "ENOTSUP", "ENOSYS"]);

/** Gives the file at a real path new content. It keeps its mode, owner and other names, and is never left half written. */
export async function replaceFile(path: string, bytes: Buffer): Promise<void> {
  const old = await stat(path).catch(() => undefined);
  if (!old) {
    await mkdir(dirname(path), { recursive: true });
    return swapIn(path, bytes);
  }
  // Renaming over a read-only file would succeed.
  await access(path, constants.W_OK);
  if (old.nlink > 1) return writeInPlace(path, bytes);
  try {
    await swapIn(path, bytes, old);
  } catch (error) {
    if (!CANNOT_SWAP.has(errorCode(error) ?? "")) throw error;
    await writeInPlace(path, bytes);
  }
}

async function swapIn(path: string, bytes: Buffer, old?: Stats): Promise<void> {
  const draft = await writeSpare(dirname(path), "tmp", bytes, old ?? { mode: 0o666 });
  await rename(draft, path).catch(discarding(draft));
}

/** The only way to keep an inode. The old content is put back after a failure, and a copy of it outlives a crash. */
async function writeInPlace(path: string, bytes: Buffer): Promise<void> {
  const old = await readFile(path);
  const keepIn = (folder: string): Promise<string> => writeSpare(folder, "bak", old, { mode: 0o600 });
  const backup = await keepIn(dirname(path)).catch(() => keepIn(tmpdir()));
  try {
    await overwriteInPlace(path, bytes, old.length);
  } catch (error) {
    await overwriteInPlace(path, old, old.length).catch(() => {
      throw new Error(`${errorMessage(error)}. The file may be damaged; its old content is in ${backup}.`);
    });
    await discarding(backup)(error);
  }
  await rm(backup);
}

/** Keeps the inode, and so the file's other names. A failure may leave it half written. */
export function overwriteInPlace(path: PathLike, bytes: Buffer, oldLength: number): Promise<void> {
  return withFile(open(path, "r+"), async (file) => {
    // What needs new space goes first, so a full disk is met before any old byte is touched.
    await writeRange(file, bytes, oldLength, bytes.length);
    await writeRange(file, bytes, 0, Math.min(oldLength, bytes.length));
    await file.truncate(bytes.length);
    await file.sync();
  });
}

async function writeRange(file: FileHandle, bytes: Buffer, start: number, end: number): Promise<void> {
  for (let at = start; at < end; ) at += (await file.write(bytes, at, end - at, at)).bytesWritten;
}

/** Writes a durable file under an unused name. It is like an existing file, or has a mode that the umask narrows. */
async function writeSpare(
  folder: string,
  extension: string,
  bytes: Buffer,
  like: Stats | { mode: number },
): Promise<string> {
  const path = join(folder, `.kedge-${randomBytes(6).toString("hex")}.${extension}`);
  await withFile(open(path, "wx", "uid" in like ? 0o600 : like.mode), async (file) => {
    await file.writeFile(bytes);
    if ("uid" in like) {
      const { uid, gid } = await file.stat();
      if (uid !== like.uid || gid !== like.gid) await file.chown(like.uid, like.gid);
      await file.chmod(like.mode & 0o7777);
    }
    await file.sync();
  }).catch(discarding(path));
  return path;
}

function discarding(path: string): (error: unknown) => Promise<never> {
  return async (error) => {
    await rm(path, { force: true }).catch(() => {});
    throw error;
  };
}

async function withFile(opening: Promise<FileHandle>, work: (file: FileHandle) => Promise<void>): Promise<void> {
  const file = await opening;
  try {
    await work(file);
  } finally {
    await file.close();
  }
}
