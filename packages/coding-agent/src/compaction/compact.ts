import type { AgentMessage, Model, UserMessage } from "@kedge/agent-core";
import { isUnfinished, toolCallsOf } from "@kedge/agent-core/messages";
import { KedgeError } from "../errors.js";
import { messageOf } from "../session/tree/context.js";
import type { SessionEntry } from "../session/tree/entries.js";
import type { SessionManager } from "../session/tree/session-manager.js";
import {
  BYTES_PER_TOKEN,
  type CompactionLimits,
  compactionThreshold,
  contextTokens,
  messageTokens,
  textTokens,
} from "./context-size.js";
import { findCut } from "./cut.js";
import { filesTouched, listFiles } from "./files-touched.js";
import { type Summarizer, summarize } from "./summarize.js";
import { clip, plain, transcript } from "./transcript.js";

/** An id that no entry has. */
const KEEP_NOTHING = "none";

export interface CompactionResult<TDetails = unknown> {
  summary: string;
  firstKeptEntryId: string;
  tokensBefore: number;
  details?: TDetails;
}

/** What is about to be compacted, for an extension that writes the summary itself. */
export interface CompactionPreparation {
  /** "none" if nothing is kept. */
  firstKeptEntryId: string;
  /** The whole prompts that go. */
  messagesToSummarize: AgentMessage[];
  /** The beginning of a prompt's work that goes while the rest is kept. */
  turnPrefixMessages: AgentMessage[];
  isSplitTurn: boolean;
  tokensBefore: number;
  previousSummary?: string;
  fileOps: { read: Set<string>; written: Set<string>; edited: Set<string> };
  settings: CompactionLimits;
}

interface CompactOptions extends Summarizer {
  log: SessionManager;
  /** The model whose window has to be made room in. */
  model: Model;
  settings?: CompactionLimits;
  override?(
    preparation: CompactionPreparation,
  ): Promise<{ cancel?: boolean; compaction?: CompactionResult } | undefined>;
}

/** Appends a compaction entry, unless there is nothing to compact or an extension cancels. On failure, appends nothing. */
export async function compact(options: CompactOptions): Promise<CompactionResult | undefined> {
  const { log, model, settings = {}, signal } = options;
  // Shares of the threshold: a third for what is kept, an eighth for the summary, a quarter for the user's request.
  const threshold = compactionThreshold(model, settings);
  const entries = log.getContextEntries();
  const preparation = prepare(entries, threshold, options);
  if (!preparation) return undefined;

  const answer = await options.override?.(preparation);
  signal?.throwIfAborted();
  if (answer?.cancel) return undefined;
  const supplied = answer?.compaction;
  const result = supplied
    ? checkSupplied(supplied, preparation, entries)
    : await writeSummary(preparation, entries, threshold, options);

  const request = droppedRequest(log, entries, result.firstKeptEntryId);
  // An extension's summary is saved as it came, unless the work it interrupts would lose its request.
  if (request && !(supplied && isFinished(entries))) {
    const text = clip(plain(request.content), (threshold / 4) * BYTES_PER_TOKEN);
    result.summary += `\n\n<latest-user-request>\n${text}\n</latest-user-request>`;
  }
  log.appendCompaction(result.summary, result.firstKeptEntryId, result.tokensBefore, result.details, supplied && true);
  return result;
}

function prepare(
  entries: SessionEntry[],
  threshold: number,
  { model, settings = {} }: CompactOptions,
): CompactionPreparation | undefined {
  const previous = entries[0]?.type === "compaction" ? entries[0] : undefined;
  const live = entries.flatMap((entry) => {
    const message = entry === previous ? undefined : messageOf(entry);
    return message && !isUnfinished(message) ? { entry, message } : [];
  });
  const messages = live.map(({ message }) => message);
  refuseOversizedRequest(messages.at(-1), model);

  const keepTokens = Math.min(settings.keepRecentTokens ?? 20_000, threshold / 3);
  const cut = findCut(messages, { keepTokens, mostTokens: threshold / 2 });
  // With no message to drop, a summary written for a larger window can still be shortened.
  if (cut === 0 && textTokens(previous?.summary ?? "") <= threshold / 2) return undefined;

  const dropped = messages.slice(0, cut);
  const isSplitTurn = cut < messages.length ? messages[cut]?.role !== "user" : !isFinished(entries);
  const turnStart = isSplitTurn
    ? Math.max(
        dropped.findLastIndex(({ role }) => role === "user"),
        0,
      )
    : cut;
  const { readFiles, modifiedFiles } = filesTouched(entries);
  return {
    firstKeptEntryId: live[cut]?.entry.id ?? KEEP_NOTHING,
    messagesToSummarize: dropped.slice(0, turnStart),
    turnPrefixMessages: dropped.slice(turnStart),
    isSplitTurn,
    tokensBefore: contextTokens(
      entries.flatMap((entry) => messageOf(entry) ?? []),
      {},
    ),
    previousSummary: previous?.summary,
    fileOps: { read: new Set(readFiles), written: new Set(), edited: new Set(modifiedFiles) },
    settings,
  };
}

/** The latest request is never summarised away before it is answered, so nothing can make room for this one. */
function refuseOversizedRequest(last: AgentMessage | undefined, { id, contextWindow }: Model): void {
  const tokens = last?.role === "user" ? messageTokens(last) : 0;
  // The estimate runs high for prose, so a close call is left to the provider.
  if (tokens <= contextWindow * 1.25) return;
  throw new KedgeError(
    "no_result",
    `The message alone is about ${tokens} tokens, and ${id} takes ${contextWindow}.`,
    "Put the text in a file for the agent to read in parts, or use a model with a larger window.",
  );
}

async function writeSummary(
  preparation: CompactionPreparation,
  entries: SessionEntry[],
  threshold: number,
  summarizer: Summarizer,
): Promise<CompactionResult> {
  const { messagesToSummarize, turnPrefixMessages, previousSummary, firstKeptEntryId, tokensBefore } = preparation;
  const text = transcript([...messagesToSummarize, ...turnPrefixMessages]);
  const summary = await summarize(text, summarizer, { earlier: previousSummary, tokens: threshold / 8 });
  const details = filesTouched(entries);
  const lists = listFiles(details, Math.min(threshold / 8, 8000));
  return { summary: [summary, ...lists].join("\n\n"), firstKeptEntryId, tokensBefore, details };
}

/** An extension may choose another cut, but not one that parts a result from its call. */
function checkSupplied(
  { summary, firstKeptEntryId, tokensBefore, details }: CompactionResult,
  preparation: CompactionPreparation,
  entries: SessionEntry[],
): CompactionResult {
  if (typeof summary !== "string" || !summary.trim()) {
    throw new KedgeError(
      "config",
      "An extension supplied an empty summary, so the history is unchanged.",
      "Return a summary from session_before_compact, or nothing.",
    );
  }
  const chosen = entries.findIndex(({ id }) => id === firstKeptEntryId);
  const first = entries.findLast((entry, at) => at <= chosen && messageOf(entry)?.role !== "toolResult");
  return {
    summary,
    firstKeptEntryId: first && first.type !== "compaction" ? first.id : preparation.firstKeptEntryId,
    tokensBefore: tokensBefore ?? preparation.tokensBefore,
    details,
  };
}

/** The user's latest message, if it is not among those kept. It may have left the context several compactions ago. */
function droppedRequest(log: SessionManager, entries: SessionEntry[], firstKeptId: string): UserMessage | undefined {
  const firstKept = entries.findIndex(({ id }) => id === firstKeptId);
  for (const entry of log.ancestry()) {
    if (entry.type !== "message" || entry.message.role !== "user") continue;
    return firstKept >= 0 && entries.slice(firstKept).some(({ id }) => id === entry.id) ? undefined : entry.message;
  }
  return undefined;
}

function isFinished(entries: SessionEntry[]): boolean {
  const last = entries.map(messageOf).at(-1);
  return last?.role === "assistant" && !isUnfinished(last) && toolCallsOf(last).length === 0;
}
