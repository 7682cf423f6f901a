import { UNKNOWN } from "../actions.js";
import type { NamedFile } from "./locate.js";

/** Programs that may change any file they are given, and those that change only the last. */
const CHANGES_ALL = /^(tee|rm|rmdir|unlink|shred|mv|touch|truncate|chmod|chown|chgrp)$/;
const CHANGES_LAST = /^(cp|ln|install|rsync)$/;

/** The files that a command's arguments may name. These are guesses, which can set off deny and ask rules only. */
export function filesMentioned(program: string, args: string[]): NamedFile[] {
  if (program === "echo" || program === "printf") return [];
  const values = args.flatMap((arg) => /^[\w-]+=(.+)/s.exec(arg)?.[1] ?? []);
  return [
    ...[...args, ...values].flatMap(guesses).map((path): NamedFile => ({ kind: "read", path, transparent: true })),
    ...changed(program, args)
      .flatMap(guesses)
      .map((path): NamedFile => ({ kind: "write", path, transparent: true })),
  ];
}

/** A variable at the start of a path is most often `$PWD` or `$HOME`. */
function guesses(path: string): string[] {
  return path.startsWith(`${UNKNOWN}/`) ? [`.${path.slice(1)}`, `~${path.slice(1)}`] : [path];
}

function changed(program: string, args: string[]): string[] {
  const operands = args.filter((arg) => !arg.startsWith("-"));
  const inPlace = /^(sed|perl)$/.test(program) && args.some((arg) => /^(-[Enprs]*i|--in-place)/.test(arg));
  if (inPlace || CHANGES_ALL.test(program)) return operands;
  if (CHANGES_LAST.test(program)) return operands.slice(-1);
  return program === "dd" ? args.flatMap((arg) => /^of=(.+)/s.exec(arg)?.[1] ?? []) : [];
}
