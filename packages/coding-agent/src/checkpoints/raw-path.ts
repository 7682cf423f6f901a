import { dirname } from "node:path";

/**
 * An absolute path with one character for each byte of its name. File names need not be UTF-8,
 * and this form takes any of them through JSON, git and `node:path` unharmed.
 */
export type RawPath = string;

export function rawPath(path: string): RawPath {
  return Buffer.from(path).toString("latin1");
}

/** The form that `node:fs` takes. */
export function pathBytes(path: RawPath): Buffer {
  return Buffer.from(path, "latin1");
}

export function readablePath(path: RawPath): string {
  return pathBytes(path).toString();
}

/** The path itself, then each folder above it. */
export function* upwards(path: RawPath): Generator<RawPath> {
  for (let at = path; at !== dirname(at); at = dirname(at)) yield at;
}

/** Whether a path is one of `places`, or lies in one. */
export function isAmong(places: ReadonlySet<RawPath>, path: RawPath): boolean {
  return [...upwards(path)].some((at) => places.has(at));
}

/** A few paths for a sentence. */
export function namePaths(paths: RawPath[]): string {
  const named = paths.slice(0, 5).map(readablePath).join(", ");
  return paths.length > 5 ? `${named} and ${paths.length - 5} more` : named;
}
