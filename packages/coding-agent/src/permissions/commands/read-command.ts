import { posix } from "node:path";
import { type Command, forEachChild, parse, type Redirect, type SyntaxNode } from "unbash";
import { type Action, showWords, UNKNOWN } from "../actions.js";
import { filesMentioned } from "./arguments.js";
import { evaluatesVariable, mayTakeCode } from "./evaluation.js";
import { expandWords } from "./expansion.js";
import { Locator, type NamedFile } from "./locate.js";
import { ASSIGNMENT, isKnown, splitAssignments, wordText } from "./words.js";
import { MAX_WRAPPERS, unwrap } from "./wrappers.js";

const MAX_LENGTH = 1_000_000;
const MAX_ACTIONS = 20_000;
const REPEATING = new Set(["For", "ArithmeticFor", "While", "Select", "Function"]);
const STREAM = /^\/dev\/(null|zero|u?random|std(in|out|err)|fd\/[012])$/;
/** Others can change which program runs, or what it loads: PATH, LD_PRELOAD, GIT_EXTERNAL_DIFF. */
const HARMLESS_VARIABLE = /^(CI|NODE_ENV|NO_COLOR|FORCE_COLOR|LANG|LC_ALL|TZ|RUST_BACKTRACE|(?!.*path$)[a-z][a-z\d]*)$/;
const SYSTEM_PROGRAM = /^(\/usr)?(\/bin\/)?[^/]+$/;

/**
 * Everything that a command line runs, reads and writes, as far as its text can tell.
 * `withMentions` adds the files that its arguments may name, which takes a look at the disk.
 */
export function readCommand(command: string, cwd: string, withMentions: boolean): Action[] {
  const locator = new Locator(cwd);
  const reader = new CommandReader(locator, withMentions);
  try {
    if (command.length > MAX_LENGTH) throw new RangeError("too long");
    reader.readScript(command);
    return [...reader.actions, ...reader.files.flatMap((file) => locator.locate(file))];
  } catch {
    return [...reader.actions, ...unreadable("a command too long or too deeply nested to check")];
  }
}

class CommandReader {
  readonly actions: Action[] = [];
  /** Located last, since a `cd` further on may run first, in a loop. */
  readonly files: NamedFile[] = [];
  readonly #locator: Locator;
  readonly #withMentions: boolean;
  #depth = 0;
  #mayRepeat = false;

  constructor(locator: Locator, withMentions: boolean) {
    this.#locator = locator;
    this.#withMentions = withMentions;
  }

  readScript(source: string): void {
    if (!isKnown(source)) this.actions.push(...unreadable("a script that is put together as it runs"));
    this.#visit(parse(source.replaceAll(UNKNOWN, "$_")));
  }

  #visit(node: SyntaxNode): void {
    if (this.actions.length + this.files.length > MAX_ACTIONS) throw new RangeError("too many parts");
    if (evaluatesVariable(node)) this.actions.push({ kind: "unclear", what: "a variable that bash evaluates" });
    this.#mayRepeat ||= REPEATING.has(node.type);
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
    const words = name ? [name, ...args] : [];
    this.#run(assignments, words.map(wordText));
    if (this.#withMentions) for (const file of filesMentioned(expandWords(words))) this.files.push(file);
  }

  #run(assignments: string[], words: string[], outer?: string[]): void {
    const within = outer ?? (assignments.length > 0 ? [...assignments, ...words] : undefined);
    for (const assignment of assignments) this.#assign(assignment, within);
    const [path, ...args] = words;
    if (path === undefined) return;
    if (!isKnown(path) || /[\s=]/.test(path)) {
      const hides = isKnown(path) ? undefined : "run";
      this.actions.push({ kind: "unclear", what: `the command "${showWords(within ?? words)}"`, hides });
    }
    if (mayTakeCode(words)) this.actions.push({ kind: "unclear", what: `the arguments of ${path}` });

    const program = posix.basename(path);
    const wrapped = unwrap(program, args);
    this.actions.push({ kind: "run", words, within, transparent: wrapped?.transparent && SYSTEM_PROGRAM.test(path) });
    if (program === "cd" || program === "pushd") this.#locator.move(this.#mayRepeat ? undefined : args[0]);
    if (wrapped?.elsewhere) this.#locator.move();

    if (++this.#depth > MAX_WRAPPERS) throw new RangeError("too deep");
    if (wrapped?.script) this.readScript(wrapped.script);
    for (const command of wrapped?.commands ?? []) this.#run(...splitAssignments(command), within ?? words);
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
    if (operator.startsWith("<")) this.files.push({ kind: "read", path });
    if (operator.includes(">")) this.files.push({ kind: "write", path });
  }
}

function unreadable(what: string): Action[] {
  return (["run", "read", "write"] as const).map((hides) => ({ kind: "unclear", what, hides }));
}
