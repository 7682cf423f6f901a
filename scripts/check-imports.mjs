// Imports point down the list of packages, and never form a circle between modules.
// usage: check-imports.mjs [ROOT]
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

const ORDER = ["cli", "terminal", "store-postgres", "acp-client", "acp-server", "coding-agent", "agent-core"];
const FORBIDDEN_IN_CORE = /^(node:)?(fs|child_process)(\/|$)/;
const STATIC_IMPORT = /^(?:import|export)\s+(type\s)?(?:[^;"'=]*?\sfrom\s+)?"([^"]+)"/gm;
const DYNAMIC_IMPORT = /\bimport\(\s*"([^"]+)"/g;

const packages = join(process.argv[2] ?? ".", "packages");
const packageOf = (file) => file.split(sep)[0];
const files = readdirSync(packages).flatMap((name) =>
  readdirSync(join(packages, name, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => join(name, "src", file)),
);
const imports = new Map(files.map((file) => [file, importsOf(file)]));
const problems = [...files.flatMap(misdirected), ...circles()];
if (files.length === 0) problems.push("no source files were found");

for (const problem of problems) console.error(problem);
console.log(`imports: ${files.length} files checked, ${problems.length} problems`);
process.exitCode = problems.length ? 1 : 0;

function importsOf(file) {
  const text = readFileSync(join(packages, file), "utf8");
  const found = [
    ...Array.from(text.matchAll(STATIC_IMPORT), ([, type, specifier]) => ({ specifier, eager: !type })),
    ...Array.from(text.matchAll(DYNAMIC_IMPORT), ([, specifier]) => ({ specifier, eager: false })),
  ];
  return found.map((entry) => ({ ...entry, target: resolve(file, entry.specifier) }));
}

function resolve(file, specifier) {
  if (specifier.startsWith(".")) return relative(".", join(dirname(file), specifier.replace(/\.js$/, ".ts")));
  const [, name, subpath = "index"] = /^@kedge\/([\w-]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  return name && join(name, "src", `${subpath}.ts`);
}

function misdirected(file) {
  const from = packageOf(file);
  if (!ORDER.includes(from)) return [`${file}: the package ${from} has no place in the order`];
  return imports.get(file).flatMap(({ specifier, target }) => {
    if (from === "agent-core" && FORBIDDEN_IN_CORE.test(specifier)) return `${file}: must not import ${specifier}`;
    if (/^kedge(\/|$)/.test(specifier))
      return `${file}: ${specifier} is the built product; import the workspace package`;
    if (target && ORDER.indexOf(packageOf(target)) < ORDER.indexOf(from)) return `${file}: ${specifier} points up`;
    return [];
  });
}

function circles() {
  const found = [];
  const visited = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) found.push(`circle: ${[...trail.slice(trail.indexOf(file)), file].join(" -> ")}`);
    if (visited.has(file)) return;
    visited.add(file);
    for (const { target, eager } of imports.get(file) ?? []) if (target && eager) visit(target, [...trail, file]);
  };
  for (const file of files) visit(file, []);
  return found;
}
