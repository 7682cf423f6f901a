import { join, resolve } from "node:path";
import { addAbortSignal, type Readable } from "node:stream";
import { createContext, Script } from "node:vm";
import { abortable, errorMessage } from "@kedge/agent-core/waiting";
import fastGlob from "fast-glob";
import { errorCode } from "../../errors.js";
import { decodeText } from "../../text/decode.js";
import { isBinary } from "../../text/detect.js";
import { splitLines, withoutLineEnd } from "../../text/lines.js";
import type { FileSystem, FolderEntry } from "../files/file-system.js";
import { MAX_CHANGE_BYTES } from "../files/snapshot.js";
import { ignoringLister } from "./ignore-rules.js";
import type { FoundLine, Query, Searcher } from "./searcher.js";

const MATCH_DEADLINE_MS = 2000;

/** Searches with no other program: on a host's own file system, or where there is no ripgrep. */
export function portableSearcher(disk: FileSystem, root: string, signal: AbortSignal): Searcher {
  const problems: string[] = [];
  const list = ignoringLister(disk);

  // fast-glob walks through this, so it never enters an ignored folder.
  function readdir(folder: string, _options: unknown, done: (error: null, entries: unknown[]) => void): void {
    list(resolve(folder))
      .catch((error) => {
        problems.push(errorMessage(error));
        return [];
      })
      .then((entries) => done(null, entries.map(toDirent)));
  }

  function files(): AsyncIterable<string> {
    const fs = { readdir } as Partial<fastGlob.FileSystemAdapter>;
    const paths = fastGlob.stream("**", {
      cwd: root,
      dot: true,
      followSymbolicLinks: false,
      unique: false,
      concurrency: 8,
      fs,
    });
    return addAbortSignal(signal, paths as Readable);
  }

  async function* lines(query: Query, paths: string[]): AsyncIterable<FoundLine> {
    const match = matcher(query);
    const context = query.context ?? 0;
    for (const file of paths) {
      const bytes = await abortable(disk.read(join(root, file), MAX_CHANGE_BYTES + 1), signal).catch((error) => {
        signal.throwIfAborted();
        problems.push(errorMessage(error));
      });
      if (!bytes || isBinary(bytes)) continue;
      if (bytes.length > MAX_CHANGE_BYTES) problems.push(`${file}: only its start was searched`);
      const texts = splitLines(decodeText(bytes).text).map(withoutLineEnd);
      const hits = match(texts);
      for (const [index, text] of texts.entries()) {
        const near = hits.slice(Math.max(0, index - context), index + context + 1).includes(true);
        if (near) yield { file, number: index + 1, text, matches: hits[index] === true };
      }
    }
  }

  function candidates(query: Query): AsyncIterable<string> {
    compile(query);
    return files();
  }

  return { problems, files, candidates, lines };
}

/** JavaScript's expressions can backtrack for ever, and only a script can be interrupted. */
function matcher(query: Query): (lines: string[]) => boolean[] {
  const scope = createContext({ expression: compile(query), lines: [] });
  const script = new Script("((expression) => lines.map((line) => expression.test(line)))(expression)");
  return (lines) => {
    try {
      return script.runInContext(Object.assign(scope, { lines }), { timeout: MATCH_DEADLINE_MS });
    } catch (error) {
      if (errorCode(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      throw new Error("The pattern takes too long to match. Simplify it.");
    }
  };
}

function compile({ pattern, literal, ignoreCase }: Query): RegExp {
  const source = literal ? pattern.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") : pattern.replace(/^\(\?i\)/, "");
  const insensitive = ignoreCase || (!literal && source !== pattern);
  return new RegExp(source, (insensitive ? "i" : "") + (/\\p\{/i.test(source) && !literal ? "u" : ""));
}

function toDirent({ name, kind }: FolderEntry): object {
  return {
    name,
    isFile: () => kind === "file",
    isDirectory: () => kind === "folder",
    isSymbolicLink: () => kind === "link",
  };
}
