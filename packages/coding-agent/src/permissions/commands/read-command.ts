import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, posix, resolve, sep } from "node:path";
import { type Command, forEachChild, parse, type Redirect, type SyntaxNode } from "unbash";
import { realPath } from "../../paths.js";
import { type Action, type FileAction, showWords, UNKNOWN } from "../actions.js";
import { evaluatesVariable, namesVariable } from "./evaluation.js";
import { isKnown, wordText } from "./words.js";
import { unwrap } from "./wrappers.js";

const MAX_LENGTH = 1_000_000;
const MAX_WRAPPERS = 16;
const MAX_ACTIONS = 20_000;
const STREAM = /^\/dev\/(null|zero|u?random|std(in|out|err)|fd\/[012])$/;
const ASSIGNMENT = /^([A-Za-z_]\w*)=/;
/** Others can change which program runs, or what it loads: PATH, LD_PRELOAD, GIT_EXTERNAL_DIFF. */
const HARMLESS_VARIABLE = /^(CI|NODE_ENV|NO_COLOR|FORCE_COLOR|LANG|LC_ALL|TZ|RUST_BACKTRACE|(?!.*path$)[a-z][a-z\d]*)$/;
const SYSTEM_PROGRAM = /^(\/usr)?(\/bin\/)?[^/]+$/;

/** Everything that a command line runs, reads and writes, as far as its text can tell. */
export function readCommand(command: string, cwd: string): Action[] {
  const reader = new CommandReader();
  try {
    if (command.length > MAX_LENGTH) throw new RangeError("too long");
    reader.readScript(command);
    return [...reader.actions, ...reader.files.flatMap((file) => locate(file, cwd, reader.moves))];
  } catch {
    return [...reader.actions, ...unreadable("a command too long or too deeply nested to check")];
  }
}

type NamedFile = Omit<FileAction, "real">;

class CommandReader {
  readonly actions: Action[] = [];
  /** Located last, since a `cd` further on may run first, in a loop. */
  readonly files: NamedFile[] = [];
  moves = false;
  #depth = 0;

  readScript(source: string): void {
    if (!isKnown(source)) this.actions.push(...unreadable("a script that is put together as it runs"));
    this.#visit(parse(source.replaceAll(UNKNOWN, "$_")));
  }

  #visit(node: SyntaxNode): void {
    if (this.actions.length + this.files.length > MAX_ACTIONS) throw new RangeError("too many parts");
    if (evaluatesVariable(node)) this.actions.push({ kind: "unclear", what: "a variable that bash evaluates" });
    switch (node.type) {
      case "Script":
        if (node.errors?.length) this.actions.push(...unreadable(`a syntax error (${node.errors[0]?.message})`));
        break;
      case "CommandExpansion":
      case "ProcessSubstitution":
        if (!node.script) this.actions.push(...unreadable("a substitution that could not be parsed"));
        break;
      case "Command":
        this.#readSimple(node);
        break;
      case "Redirect":
        this.#readRedirect(node);
        break;
      case "For":
      case "Select":
        this.#assign(`${node.name.value}=${UNKNOWN}`);
        break;
      case "FileDescriptorVariable":
        this.#assign(`${node.name}=${UNKNOWN}`);
        break;
      case "ParameterExpansion":
        if (node.operation?.operator.endsWith("=")) this.#assign(`${node.parameter}=${UNKNOWN}`);
        break;
      case "Function":
      case "Coproc":
        this.actions.push({ kind: "unclear", what: "a function or coprocess" });
        break;
    }
    forEachChild(node, (child) => this.#visit(child));
  }

  #readSimple({ prefix, name, args }: Command): void {
    const assignments = prefix.filter((part) => part.type === "Assignment").map(wordText);
    this.#run(assignments, name ? [name, ...args].map(wordText) : []);
  }

  #run(assignments: string[], words: string[], outer?: string[]): void {
    const within = outer ?? (assignments.length > 0 ? [...assignments, ...words] : undefined);
    for (const assignment of assignments) this.#assign(assignment, within);
    const [path, ...args] = words;
    if (path === undefined) return;
    if (!isKnown(path) || /[\s=]/.test(path)) {
      const hides = isKnown(posix.basename(path)) ? undefined : "run";
      this.actions.push({ kind: "unclear", what: `the command "${showWords(within ?? words)}"`, hides });
    }
    if (namesVariable(words)) this.actions.push({ kind: "unclear", what: `the variable that ${path} is given` });

    const program = posix.basename(path);
    const wrapped = unwrap(program, args);
    this.actions.push({ kind: "run", words, within, transparent: wrapped?.transparent && SYSTEM_PROGRAM.test(path) });
    this.moves ||= wrapped?.elsewhere === true || /^(cd|pushd|popd)$/.test(program);
    if (program !== "echo" && program !== "printf") {
      for (const arg of args) this.files.push({ kind: "read", path: arg, transparent: true });
    }

    if (++this.#depth > MAX_WRAPPERS) throw new RangeError("too deep");
    if (wrapped?.script) this.readScript(wrapped.script);
    for (const command of wrapped?.commands ?? []) {
      const start = [...command, ""].findIndex((word) => !ASSIGNMENT.test(word));
      this.#run(command.slice(0, start), command.slice(start), within ?? words);
    }
    this.#depth--;
  }

  #assign(assignment: string, within?: string[]): void {
    const transparent = HARMLESS_VARIABLE.test(ASSIGNMENT.exec(assignment)?.[1] ?? "");
    this.actions.push({ kind: "run", words: [assignment], within, transparent });
  }

  #readRedirect({ operator, target }: Redirect): void {
    const path = target ? wordText(target) : UNKNOWN;
    const isPipe = target?.parts?.length === 1 && target.parts[0]?.type === "ProcessSubstitution";
    if (isPipe || STREAM.test(path) || (operator.endsWith("&") && /^(\d+-?|-)$/.test(path))) return;
    // Quoted, a tilde is the name of a file.
    const named = path.startsWith("~") && !target?.text.startsWith("~/") ? UNKNOWN + path : path;
    if (operator.startsWith("<")) this.files.push({ kind: "read", path: named });
    if (operator.includes(">")) this.files.push({ kind: "write", path: named });
  }
}

function locate(file: NamedFile, cwd: string, moves: boolean): Action[] {
  const named = file.path.replace(/^~(?=\/)/, () => homedir());
  // Not `resolve`: the system follows a link before the `..` after it.
  const path = isAbsolute(named) ? named : cwd + sep + named;
  const located = (): FileAction => ({ ...file, path: resolve(path), real: realPath(path) });
  if (file.transparent) return isKnown(path) && existsSync(path) ? [located()] : [];

  const unclear: Action = { kind: "unclear", what: `which file "${showWords([file.path])}" is`, hides: file.kind };
  if (!isKnown(path)) return [unclear];
  // What /proc/self and /dev/fd lead to depends on who looks.
  const depends = (moves && !isAbsolute(named)) || /^\/(proc|dev)\//.test(resolve(path));
  return depends ? [located(), unclear] : [located()];
}

function unreadable(what: string): Action[] {
  return (["run", "read", "write"] as const).map((hides) => ({ kind: "unclear", what, hides }));
}
