import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createEditTool, createFindTool, createGrepTool, createLsTool, createReadTool, createWriteTool } from "kedge";
import { folder } from "../../../../../test/support/folders.js";

const factories = {
  read: createReadTool,
  edit: createEditTool,
  write: createWriteTool,
  grep: createGrepTool,
  find: createFindTool,
  ls: createLsTool,
};

/** The six tools on `cwd`, each as a function from arguments to its result, with `text` added. */
export function toolsOn(cwd, options?) {
  const call = (create) => async (args, signal?) => {
    const result = await create(cwd, options).execute("id", args, signal);
    return { ...result, text: result.content[0].text };
  };
  return Object.fromEntries(Object.entries(factories).map(([name, create]) => [name, call(create)]));
}

export function workspace(files = {}) {
  const cwd = folder(files);
  const bytes = (name) => readFileSync(join(cwd, name));
  return { cwd, at: (name) => join(cwd, name), bytes, text: (name) => bytes(name).toString(), ...toolsOn(cwd) };
}

/** What `read` showed, without its line numbers and notes. */
export function body({ text }) {
  return text.split("\n\n[")[0].replace(/^ *\d+\t/gm, "");
}

/** A host's file system, in a map from absolute paths to content. */
export function inMemory(files) {
  const below = (path) => [...files.keys()].filter((file) => file.startsWith(`${path}/`));
  const missing = (path) => Object.assign(new Error(`missing ${path}`), { code: "ENOENT" });
  return {
    async readFile(path) {
      if (!files.has(path)) throw missing(path);
      return files.get(path);
    },
    async writeFile(path, content) {
      files.set(path, content);
    },
    stat(path) {
      if (!files.has(path) && below(path).length === 0) throw missing(path);
      return { isDirectory: () => !files.has(path) };
    },
    readdir: (path) => [...new Set(below(path).map((file) => file.slice(path.length + 1).split("/")[0]))],
  };
}
