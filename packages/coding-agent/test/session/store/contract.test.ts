import { FileSessionStore, MemorySessionStore } from "kedge";
import { sessionStoreContract } from "kedge/testing";
import { describe, expect, test } from "vitest";
import { folder } from "../../../../../test/support/folders.js";

describe.each([
  ["in memory", () => new MemorySessionStore()],
  ["in an agent folder", () => new FileSessionStore({ agentDir: folder() })],
  ["in one flat folder", () => new FileSessionStore({ dir: folder() })],
])("a store %s", (_, open) => {
  for (const { name, run } of sessionStoreContract) test(name, () => run(open()));
});

test("the contract catches a store that loses an entry", async () => {
  class Lossy extends MemorySessionStore {
    async read(id) {
      const stored = await super.read(id);
      return { ...stored, entries: stored.entries.slice(1) };
    }
  }
  await expect(sessionStoreContract[0].run(new Lossy())).rejects.toThrow(/deep-equal/);
});
