import { posix } from "node:path";
import { UNKNOWN } from "../actions.js";
import { isGlob } from "./globs.js";
import type { NamedFile } from "./locate.js";
import { splitAssignments } from "./words.js";
import { MAX_WRAPPERS, unwrap } from "./wrappers.js";

/** Programs that may change any file they are given, and those that change only the last. */
const CHANGES_ALL = /^(tee|rm|rmdir|unlink|shred|mv|touch|truncate|chmod|chown|chgrp)$/;
const CHANGES_LAST = /^(cp|ln|install|rsync)$/;

/** The files that a command's arguments may name. These are guesses, which can set off deny and ask rules only. */
export function filesMentioned([path = "", ...args]: string[], depth = 0): NamedFile[] {
  const program = posix.basename(path);
  if (program === "echo" || program === "printf") return [];
  const wrapped = (depth < MAX_WRAPPERS && unwrap(program, args)?.commands) || [];
  const values = args.flatMap((arg) => /^[\w-]+=(.+)/s.exec(arg)?.[1] ?? []);
  return [
    ...[...args, ...values].flatMap(guesses).map((path): NamedFile => ({ kind: "read", path, transparent: true })),
    ...changed(program, args)
      .flatMap(guesses)
      .map((path): NamedFile => ({ kind: "write", path, transparent: true })),
    ...wrapped.flatMap((command) => filesMentioned(splitAssignments(command)[1], depth + 1)),
  ];
}

/** A variable at the start of a path is most often `$PWD` or `$HOME`. Before a glob, that guess would name too much. */
function guesses(path: string): string[] {
  return path.startsWith(`${UNKNOWN}/`) && !isGlob(path) ? [`.${path.slice(1)}`, `~${path.slice(1)}`] : [path];
}

function changed(program: string, args: string[]): string[] {
  const operands = args.filter((arg) => !arg.startsWith("-"));
  const inPlace = /^(sed|perl)$/.test(program) && args.some((arg) => /^(-[Enprs]*i|--in-place)/.test(arg));
  if (inPlace || CHANGES_ALL.test(program)) return operands;
  if (CHANGES_LAST.test(program)) return operands.slice(-1);
  return program === "dd" ? args.flatMap((arg) => /^of=(.+)/s.exec(arg)?.[1] ?? []) : [];
}
