// What extensions import from pi-coding-agent: all of `kedge`, and the helpers that only pi has.
import { parse as parseYaml } from "yaml";
import { transcript } from "../../compaction/transcript.js";
import { realPath } from "../../paths.js";
import { toLf } from "../../text/lines.js";
import { formatSize, MAX_BYTES, MAX_LINES } from "../../text/truncate.js";
import type { BashToolOptions } from "../../tools/shell/bash.js";
import type { ExtensionContext } from "../context.js";
import { sdkFor } from "../files/session-sdk.js";
import { type SpawnHook, withSpawnHook } from "./spawn-hook.js";
import { truncateHead, truncateLine, truncateTail } from "./truncate.js";

type Named = { toolName: string };

const TOOLS = ["Bash", "Read", "Edit", "Write", "Grep", "Find", "Ls"] as const;

/** Stands in for the parts of pi's screen that extensions subclass. Nothing ever draws it. */
class Undrawn {}

const fileQueues = new Map<string, Promise<unknown>>();

export function piCodingAgent(ctx: ExtensionContext | undefined): object {
  const sdk = sdkFor(ctx);
  const tools = {
    ...sdk,
    createBashTool: (cwd?: string, options: BashToolOptions & { spawnHook?: SpawnHook } = {}) =>
      withSpawnHook(sdk.createBashTool(cwd, options), cwd ?? ctx?.cwd ?? process.cwd(), options.spawnHook),
  };
  const perTool = TOOLS.flatMap((name) => [
    [`create${name}ToolDefinition`, tools[`create${name}Tool`]],
    [`is${name}ToolResult`, (event: Named) => event.toolName === name.toLowerCase()],
  ]);
  return {
    ...tools,
    ...Object.fromEntries(perTool),
    CONFIG_DIR_NAME: ".pi",
    DEFAULT_MAX_BYTES: MAX_BYTES,
    DEFAULT_MAX_LINES: MAX_LINES,
    formatSize,
    truncateHead,
    truncateLine,
    truncateTail,
    isToolCallEventType: (name: string, event: Named) => event.toolName === name,
    serializeConversation: transcript,
    parseFrontmatter,
    stripFrontmatter: (text: string) => parseFrontmatter(text).body,
    withFileMutationQueue,
    BorderedLoader: Undrawn,
    CustomEditor: Undrawn,
    DynamicBorder: Undrawn,
    getMarkdownTheme: () => ({}),
    getSettingsListTheme: () => ({}),
  };
}

/** Unlike our own reader, this keeps lists, numbers and the case of keys. */
function parseFrontmatter(text: string): { frontmatter: object; body: string } {
  const [, header = "", body = text] = /^\uFEFF?---(\n[\s\S]*?)??\n---(?:\n|$)([\s\S]*)/.exec(toLf(text)) ?? [];
  return { frontmatter: parseYaml(header, { logLevel: "error" }) ?? {}, body: body.trim() };
}

/** Runs work on one file in turn. */
function withFileMutationQueue<T>(path: string, work: () => Promise<T>): Promise<T> {
  const file = realPath(path);
  const result = (fileQueues.get(file) ?? Promise.resolve()).then(work);
  const tail: Promise<unknown> = result
    .catch(() => {})
    .then(() => fileQueues.get(file) === tail && fileQueues.delete(file));
  fileQueues.set(file, tail);
  return result;
}
