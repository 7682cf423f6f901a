// Reads the built type declarations. TypeScript 7 has no compiler API, but its output is regular enough for patterns.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const DECLARATION = /^(?:export )?(?:declare )?(?:abstract )?(?:class|interface|type|const|function|enum) (\w+)/;
const LINK = /^(import|export) (?:type )?(?:\{(.*)\}|\*) from "(.+)";$/s;

export function exportedNames(entry) {
  return [...new Set(exportsOf(entry).map(([name]) => name))].sort();
}

/** The declarations of what the entry points export, and of every type of ours that those mention. */
export function publicDeclarations(entries) {
  const reached = new Set(entries.flatMap(exportsOf).map(([, declaration]) => declaration));
  for (const { file, text } of reached) {
    for (const [word] of text?.matchAll(/\w+(?!\w*\??[:(])/g) ?? []) reached.add(lookUp(file, word) ?? {});
  }
  return [...reached].flatMap(({ text }) => text?.replace(/^(export )?(declare )?/gm, "") ?? []).sort();
}

const modules = new Map();

function moduleAt(file) {
  if (modules.has(file)) return modules.get(file);
  const module = { declared: new Map(), links: [] };
  const code = readFileSync(file, "utf8").replace(/^ *\/\*\*.*?\*\/\n|^ *#private;\n/gms, "");
  for (const statement of code.trim().split(/\n(?=[a-z])/)) {
    const [, kind, list, from] = LINK.exec(statement) ?? [];
    const name = DECLARATION.exec(statement)?.[1];
    if (kind) {
      const target = from.startsWith(".") ? join(dirname(file), from.replace(/\.js$/, ".d.ts")) : undefined;
      const names = list?.split(",").map((item) =>
        item
          .trim()
          .replace(/^type /, "")
          .split(" as "),
      );
      module.links.push({ kind, target, names });
    } else if (name) {
      const overloads = module.declared.get(name)?.text;
      module.declared.set(name, { file, text: overloads ? `${overloads}\n${statement}` : statement });
    }
  }
  modules.set(file, module);
  return module;
}

/** Pairs of a name and its declaration, which is empty for what comes from a dependency. */
function exportsOf(file) {
  const { declared, links } = moduleAt(file);
  const passedOn = links
    .filter(({ kind }) => kind === "export")
    .flatMap(({ target, names }) =>
      names ? names.map(([name, as = name]) => [as, (target && lookUp(target, name)) ?? {}]) : exportsOf(target),
    );
  return [...[...declared].filter(([, { text }]) => text.startsWith("export")), ...passedOn];
}

function lookUp(file, name) {
  const { declared, links } = moduleAt(file);
  if (declared.has(name)) return declared.get(name);
  for (const { target, names } of links) {
    const original = names ? names.find(([own, as = own]) => as === name)?.[0] : name;
    const found = target && original && lookUp(target, original);
    if (found) return found;
  }
}
