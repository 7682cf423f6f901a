import { dirname } from "node:path";
import { isInside } from "../../../paths.js";
import type { Bounds } from "../../bounds.js";

/** Writable folders above a hidden path. Renaming one would put that path out in the open for the next command. */
export function pinnedFolders({ writable, hidden }: Bounds): string[] {
  const pinned = new Set<string>();
  for (const path of hidden) {
    for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
      const within = (other: string): boolean => isInside(other, folder);
      if (writable.some(within) && !hidden.some(within)) pinned.add(folder);
    }
  }
  return [...pinned];
}
