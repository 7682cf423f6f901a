import { chmod, mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { isBehindLink, statsOf } from "./file-state.js";
import { pathBytes, type RawPath, upwards } from "./raw-path.js";

const USUAL_MODES = new Set([0o755, 0o775]);

/** The permissions of folders, where they are unusual. Git keeps none. */
export type FolderModes = Record<RawPath, number>;

/** Of these folders and those above them. */
export function folderModes(folders: Iterable<RawPath>): FolderModes {
  const seen = new Set<RawPath>();
  const modes: FolderModes = {};
  for (const start of folders) {
    for (const folder of upwards(start)) {
      if (seen.has(folder)) break;
      seen.add(folder);
      const mode = modeOf(folder);
      if (mode !== undefined && !USUAL_MODES.has(mode)) modes[folder] = mode;
    }
  }
  return modes;
}

export function ofMissingFolders(modes: FolderModes): FolderModes {
  return Object.fromEntries(Object.entries(modes).filter(([folder]) => modeOf(folder) === undefined));
}

/** Makes the folders that restored files need, as private as they were before any file goes in. */
export class FolderMaker {
  readonly #modes: FolderModes;
  readonly #made: Array<[folder: RawPath, mode: number]> = [];

  constructor(modes: FolderModes) {
    this.#modes = modes;
  }

  async makeAbove(path: RawPath): Promise<void> {
    if (isBehindLink(path)) return; // Restoring the file refuses that.
    const missing = [...upwards(dirname(path))].filter((folder) => !statsOf(folder));
    for (const folder of missing.reverse()) {
      const mode = this.#modes[folder];
      await mkdir(pathBytes(folder), (mode ?? 0o777) | 0o700);
      if (mode !== undefined) this.#made.push([folder, mode]);
    }
  }

  /** The exact permissions come last and from the inside out, since they may forbid writing. */
  async finish(onFailure: (folder: RawPath, error: unknown) => void): Promise<void> {
    for (const [folder, mode] of this.#made.toReversed()) {
      await chmod(pathBytes(folder), mode).catch((error) => onFailure(folder, error));
    }
  }
}

function modeOf(folder: RawPath): number | undefined {
  try {
    const stats = statsOf(folder);
    return stats?.isDirectory() ? stats.mode & 0o7777 : undefined;
  } catch {
    return undefined; // A folder above it is closed to us.
  }
}
