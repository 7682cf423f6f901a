import type { SyntaxNode, Word } from "unbash";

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

/** The same for builtins that look harmless but take a variable's name, subscript and all. */
export function namesVariable([program, ...args]: string[]): boolean {
  if (program === "printf") return !/^[^-\0]/.test(args[0] ?? "");
  return (program === "test" || program === "[") && args.includes("-v");
}

function isPlain(word: Word | undefined): boolean {
  return word === undefined || /^\s*(-?\d+|[@*]|\$[?#])\s*$/.test(word.text);
}
