import type { SessionEntry } from "../../tree/entries.js";

const LINK = /"id":\s*"([^"]+)",\s*"parentId":\s*(?:null|"([^"]+)")/;

/** Gathers entries into a sound tree: the children of a lost entry are handed to its parent. */
export class Lineage {
  readonly entries: SessionEntry[] = [];
  /** How many entries had a parent that no line accounts for. */
  unexplained = 0;
  readonly #ids = new Set<string>();
  readonly #parentOfLost = new Map<string, string | null>();
  readonly #childOfLost = new Map<string, string>();
  /** The last entry before a damaged line whose id could not be made out. */
  #beforeGap: string | null | undefined;

  get lastId(): string | null {
    return this.entries.at(-1)?.id ?? null;
  }

  /** Says whether the entry was usable. */
  add(entry: SessionEntry): boolean {
    if (typeof entry.id !== "string" || this.#ids.has(entry.id)) return false;
    if (entry.parentId !== null && entry.parentId !== this.lastId && !this.#ids.has(entry.parentId)) {
      if (!this.#childOfLost.has(entry.parentId)) this.#childOfLost.set(entry.parentId, entry.id);
      entry.parentId = this.#nearestSurvivor(entry.parentId);
    }
    if (entry.type === "compaction") {
      entry.firstKeptEntryId = this.#childOfLost.get(entry.firstKeptEntryId) ?? entry.firstKeptEntryId;
    }
    this.#ids.add(entry.id);
    this.entries.push(entry);
    return true;
  }

  /** Notes a damaged line, whose place in the tree can often still be read. */
  lose(text: string): void {
    const [, id, parentId] = LINK.exec(text) ?? [];
    if (id) this.#parentOfLost.set(id, parentId ? this.#nearestSurvivor(parentId) : null);
    else this.#beforeGap = this.lastId;
  }

  #nearestSurvivor(id: string | undefined): string | null {
    if (id === undefined) return this.lastId;
    if (this.#ids.has(id)) return id;
    if (!this.#parentOfLost.has(id)) {
      // Most entries follow their parent directly.
      if (this.#beforeGap === undefined) this.unexplained++;
      this.#parentOfLost.set(id, this.#beforeGap === undefined ? this.lastId : this.#beforeGap);
      this.#beforeGap = undefined;
    }
    return this.#parentOfLost.get(id) ?? null;
  }
}
