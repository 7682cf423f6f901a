import { join } from "node:path";
import { createContext, Script } from "node:vm";
import { abortable, errorMessage } from "@kedge/agent-core/waiting";
import { errorCode } from "../../errors.js";
import { decodeText } from "../../text/decode.js";
import { isBinary } from "../../text/detect.js";
import { splitLines, withoutLineEnd } from "../../text/lines.js";
import type { FileSystem } from "../files/file-system.js";
import { MAX_CHANGE_BYTES } from "../files/snapshot.js";
import type { FoundLine, Query, Searcher } from "./searcher.js";
import { walk } from "./walk.js";

const MATCH_DEADLINE_MS = 2000;

/** Searches with no other program: on a host's own file system, or where there is no ripgrep. */
export function portableSearcher(
  disk: FileSystem,
  root: string,
  signal: AbortSignal,
  problems: string[] = [],
): Searcher {
  const files = (): AsyncIterable<string> =>
    walk(disk, root, "file", signal, (error) => problems.push(errorMessage(error)));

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
