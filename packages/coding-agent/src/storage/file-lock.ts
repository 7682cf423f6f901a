// A lock is a folder beside the file, holding one claim that names its owner. The folder is renamed into place
// ready-made, which fails while a claim is there. A dead claim is removed by its unique name, so two processes that
// take over at the same moment can't remove each other's.
import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  utimes,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode, KedgeError } from "../errors.js";
import { realPath } from "../paths.js";
import { describeOwner, isAlive, thisProcess } from "./lock-owner.js";
import { makePrivateFolder, PRIVATE_FILE, uniqueName } from "./private-file.js";

const HEARTBEAT_MS = 5000;
const WAIT_MS = 30_000;
const POLL_MS = 25;
const MAX_TAKEOVERS = 20;

export interface FileLock {
  /** False once the lock was released, removed, or taken from an owner that had gone silent. */
  isHeld(): boolean;
  release(): void;
}

export type LockAttempt = { lock: FileLock; holder?: undefined } | { lock?: undefined; holder: string };

/** Locks `path`, which need not exist, or says who holds it. A dead owner's lock is taken over. */
export function tryLock(path: string): LockAttempt {
  const folder = lockFolder(path);
  const name = uniqueName();
  const draft = `${folder}.${name}`;
  makePrivateFolder(draft);
  try {
    writeFileSync(join(draft, name), JSON.stringify(thisProcess()), { mode: PRIVATE_FILE });
    for (let attempt = 1; ; attempt++) {
      try {
        renameSync(draft, folder);
        return { lock: hold(folder, join(folder, name)) };
      } catch (error) {
        const holder = holderOf(folder);
        if (holder) return { holder };
        if (attempt === MAX_TAKEOVERS) throw error;
      }
    }
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** Runs `work` while holding the lock on `path`, waiting for its turn. */
export async function withLock<T>(
  path: string,
  work: () => T | Promise<T>,
  { signal, timeoutMs = WAIT_MS }: { signal?: AbortSignal; timeoutMs?: number } = {},
): Promise<T> {
  const deadline = performance.now() + timeoutMs;
  for (;;) {
    signal?.throwIfAborted();
    const { lock, holder } = tryLock(path);
    if (lock) {
      try {
        return await work();
      } finally {
        lock.release();
      }
    }
    if (performance.now() >= deadline) {
      throw new KedgeError("storage", `${path} is still locked by ${holder}.`, "Wait for that process, or end it.");
    }
    await sleep(POLL_MS * (0.5 + Math.random()));
  }
}

/** Who holds the lock on `path`, if anyone alive does. Needs no free space. */
export function lockHolder(path: string): string | undefined {
  return holderOf(lockFolder(path));
}

function lockFolder(path: string): string {
  // Not ".lock": pi keeps locks of another kind under that name, and may share the folder.
  return `${realPath(resolve(path))}.kedge-lock`;
}

function hold(folder: string, claim: string): FileLock {
  const heartbeat = setInterval(() => utimes(claim, new Date(), new Date(), () => {}), HEARTBEAT_MS).unref();
  return {
    isHeld: () => existsSync(claim),
    release() {
      clearInterval(heartbeat);
      rmSync(claim, { force: true });
      removeIfEmpty(folder);
    },
  };
}

/** Names the live owner, and clears away what dead ones left. */
function holderOf(folder: string): string | undefined {
  try {
    for (const name of readdirSync(folder)) {
      const holder = liveOwner(join(folder, name));
      if (holder) return holder;
      rmSync(join(folder, name), { force: true });
    }
    removeIfEmpty(folder);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
  }
  return undefined;
}

function liveOwner(claim: string): string | undefined {
  const text = readFileSync(claim, "utf8");
  try {
    const owner = JSON.parse(text);
    return isAlive(owner, statSync(claim).mtimeMs) ? describeOwner(owner) : undefined;
  } catch {
    // A claim is whole before it appears, so a broken one is from before a power cut.
    return undefined;
  }
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // The next owner has moved in, or it is gone already.
  }
}
