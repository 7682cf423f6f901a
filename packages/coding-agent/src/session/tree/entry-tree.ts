import type { ThinkingLevel } from "@kedge/agent-core";
import type { SessionEntry, SessionTreeNode } from "./entries.js";

/** The model and thinking level in force at an entry. */
export interface Choices {
  model?: { provider: string; modelId: string };
  thinkingLevel?: ThinkingLevel;
}

interface Node {
  entry: SessionEntry;
  parent: Node | undefined;
  /** Handed down from parent to child, so that finding them never takes a walk to the root. */
  choices: Choices;
}

/** A session's entries in memory. Parents come before their children, so there are no circles. */
export class EntryTree {
  readonly #nodes = new Map<string, Node>();
  readonly labels = new Map<string, string>();
  name: string | undefined;
  lastId: string | null = null;

  constructor(entries: Iterable<SessionEntry>) {
    for (const entry of entries) this.add(entry);
  }

  add(entry: SessionEntry): void {
    if (this.#nodes.has(entry.id)) return;
    const parent = this.#node(entry.parentId);
    this.#nodes.set(entry.id, { entry, parent, choices: choicesAfter(entry, parent?.choices ?? {}) });
    this.lastId = entry.id;
    if (entry.type === "session_info") this.name = entry.name?.trim() || undefined;
    if (entry.type !== "label") return;
    if (entry.label) this.labels.set(entry.targetId, entry.label);
    else this.labels.delete(entry.targetId);
  }

  get(id: string | null): SessionEntry | undefined {
    return this.#node(id)?.entry;
  }

  entries(): SessionEntry[] {
    return Array.from(this.#nodes.values(), (node) => node.entry);
  }

  /** An entry, its parent, and so on to the root. */
  *ancestry(id: string | null): Generator<SessionEntry> {
    for (let node = this.#node(id); node; node = node.parent) yield node.entry;
  }

  choicesAt(id: string | null): Choices {
    return this.#node(id)?.choices ?? {};
  }

  roots(): SessionTreeNode[] {
    const roots: SessionTreeNode[] = [];
    const childrenOf = new Map<Node | undefined, SessionTreeNode[]>([[undefined, roots]]);
    for (const [id, node] of this.#nodes) {
      const children: SessionTreeNode[] = [];
      childrenOf.set(node, children);
      childrenOf.get(node.parent)?.push({ entry: node.entry, children, label: this.labels.get(id) });
    }
    return roots;
  }

  unusedId(): string {
    for (;;) {
      const id = Math.floor(Math.random() * 2 ** 32)
        .toString(16)
        .padStart(8, "0");
      if (!this.#nodes.has(id)) return id;
    }
  }

  #node(id: string | null): Node | undefined {
    return id === null ? undefined : this.#nodes.get(id);
  }
}

function choicesAfter(entry: SessionEntry, before: Choices): Choices {
  const using = (provider?: string, modelId?: string): Choices => {
    const same = provider === before.model?.provider && modelId === before.model?.modelId;
    return same || !provider || !modelId ? before : { ...before, model: { provider, modelId } };
  };
  if (entry.type === "thinking_level_change") return { ...before, thinkingLevel: entry.thinkingLevel };
  if (entry.type === "model_change") return using(entry.provider, entry.modelId);
  if (entry.type !== "message" || entry.message.role !== "assistant") return before;
  return using(entry.message.provider, entry.message.model);
}
