import { createRequire } from "node:module";
import { isAbsolute, relative, sep } from "node:path";
import type Picomatch from "picomatch";
import { absolutePath, isInside, realPath } from "../paths.js";

const MAX_CACHED = 1000;
/** Where `.ENV` is `.env`. */
const FOLDS_CASE = process.platform === "darwin" || process.platform === "win32";

const matchers = new Map<string, (path: string) => boolean>();

/** A path as a call names it, and where that leads. */
export interface Target {
  path: string;
  real: string;
}

/** For allow rules: only where the path really leads counts, and a relative pattern stays inside the roots. */
export function patternGrants(pattern: string, { real }: Target, roots: readonly string[]): boolean {
  const { bases, glob } = anchor(pattern, roots, false);
  return bases.some((base) => matchesBelow(base, glob, real, false));
}

/** For deny and ask rules: either name of the path counts, and a bare name counts outside the roots too. */
export function patternCatches(pattern: string, roots: readonly string[]): (target: Target) => boolean {
  const { bases, glob } = anchor(pattern, roots, true);
  const catches = (path: string): boolean =>
    bases.some((base) => matchesBelow(base, glob, path, FOLDS_CASE)) ||
    (glob.startsWith("**/") &&
      isBare(pattern) &&
      !roots.some((root) => isInside(root, path)) &&
      matcher(glob, FOLDS_CASE)(slashed(path).replace(/^[^/]*\//, "")));
  return ({ path, real }) => catches(real) || (path !== real && catches(path));
}

/** Splits a pattern into the folders that it starts from and a glob below them. */
function anchor(pattern: string, roots: readonly string[], followLinks: boolean): { bases: string[]; glob: string } {
  const trimmed = slashed(pattern).replace(/(?<=.)\/$/, "");
  if (isBare(pattern)) return { bases: [...roots], glob: `**/${trimmed}` };

  const segments = trimmed.split("/");
  const firstGlob = segments.findIndex((segment) => /[*?[{]/.test(segment));
  const glob = firstGlob < 0 ? "" : segments.splice(firstGlob).join("/");
  const start = segments.length > 0 ? `${segments.join("/")}/` : ".";
  const bases = roots.map((root) => absolutePath(start, root));
  const resolved =
    followLinks || isAbsolute(start) || start.startsWith("~/") ? bases.map((base) => realPath(base)) : [];
  return { bases: [...new Set([...bases, ...resolved])], glob };
}

/** As in `.gitignore`, a name without a slash matches at any depth. */
function isBare(pattern: string): boolean {
  return /^(\*\*\/|[^/]+\/?$)/.test(slashed(pattern)) && !/^(~|\.\.?)\/?$/.test(pattern);
}

function matchesBelow(base: string, glob: string, path: string, foldCase: boolean): boolean {
  const [from, to] = foldCase ? [base.toLowerCase(), path.toLowerCase()] : [base, path];
  if (!isInside(from, to)) return false;
  return glob === "" || glob === "**" || matcher(glob, foldCase)(slashed(relative(from, to)));
}

/** A glob that matches a folder also matches what is in it. */
function matcher(glob: string, nocase: boolean): (path: string) => boolean {
  const key = `${nocase} ${glob}`;
  let matches = matchers.get(key);
  if (!matches) {
    const picomatch: typeof Picomatch = createRequire(import.meta.url)("picomatch");
    // Parentheses are common in folder names, and would be read as a group.
    const literal = glob.replace(/[()]/g, "\\$&");
    matches = picomatch([literal, `${literal}/**`], { dot: true, nocase, flags: nocase ? "is" : "s" });
    if (matchers.size >= MAX_CACHED) matchers.clear();
    matchers.set(key, matches);
  }
  return matches;
}

function slashed(path: string): string {
  return path.replaceAll(sep, "/");
}
