import type { SyntaxNode, Word } from "unbash";
import { UNKNOWN } from "../actions.js";
import { isKnown } from "./words.js";

const NUMERIC_TESTS = /^-(eq|ne|lt|le|gt|ge)$/;

/**
 * Whether bash would treat some variable's value as code here. Arithmetic does so with any name in it:
 * after `x='a[$(rm f)]'`, a mere `$((x))` runs `rm`.
 */
export function evaluatesVariable(node: SyntaxNode): boolean {
  switch (node.type) {
    case "ArithmeticWord":
      return !/^\d+$/.test(node.value);
    case "ArithmeticCommandExpansion":
      return true;
    case "Assignment":
      return !isPlain(node.index) || (node.value.type === "ArrayValue" && node.text.includes("["));
    case "TestBinary":
      return NUMERIC_TESTS.test(node.operator) && !(isPlain(node.left) && isPlain(node.right));
    case "TestUnary":
      return node.operator === "-v" || node.operator === "-R";
    case "ParameterExpansion": {
      const { prefix, index, operation } = node;
      if (prefix === "!" || !isPlain(index)) return true;
      if (operation?.type === "Slice") return !(isPlain(operation.offset) && isPlain(operation.length));
      return operation?.type === "Transform" || operation?.type === "Unknown";
    }
    default:
      return false;
  }
}

/** The same for programs that look harmless, but have an option that runs code: `printf -v`, `test -v`, `find -exec`. */
export function mayTakeCode([program, ...args]: string[]): boolean {
  if (program === "printf") return ["-", UNKNOWN].includes(args[0]?.[0] ?? "");
  if (program === "find") return !args.every(isKnown);
  return (program === "test" || program === "[") && (args.includes("-v") || !args.every(isKnown));
}

function isPlain(word: Word | undefined): boolean {
  return word === undefined || /^\s*(-?\d+|[@*]|\$[?#])\s*$/.test(word.text);
}
