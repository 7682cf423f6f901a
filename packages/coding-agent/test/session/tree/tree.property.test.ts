import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { convertToLlm, FileSessionStore, KedgeError, MemorySessionStore, SessionManager } from "kedge";
import { expect, test } from "vitest";
import { folder } from "../../../../../test/support/folders.js";
import { assistant, calling, conversation, result, user } from "../../../../../test/support/messages.js";

const KINDS = [
  "say",
  "say",
  "say",
  "state",
  "branch",
  "reset",
  "summary",
  "compact",
  "label",
  "name",
  "fork",
  "reopen",
  "tear",
];
const operations = fc.array(
  fc.record({ kind: fc.constantFrom(...KINDS), pick: fc.nat(), text: fc.string({ unit: "binary", minLength: 1 }) }),
  { minLength: 5, maxLength: 40, size: "max" },
);

/** Answers late, and fails every third append. */
class UnreliableStore extends MemorySessionStore {
  #appends = 0;

  acquire(id) {
    const writer = super.acquire(id);
    const append = async (entries) => {
      await nextTurn();
      if (++this.#appends % 3 === 0) throw new KedgeError("storage", "Not now.", "Try again.");
      writer.append(entries);
    };
    return Object.create(writer, { append: { value: append } });
  }
}

/** The simplest thing that could be right: every entry remembers its whole path and conversation. */
class Expected {
  nodes = new Map();
  labels = new Map();
  leaf = null;
  last = null;
  name;

  at(id) {
    return this.nodes.get(id) ?? { path: [], said: [], seen: [] };
  }

  add(id, text, seen) {
    const parent = this.at(this.leaf);
    const own = text === undefined ? [] : [text];
    const said = [...parent.said, own];
    this.nodes.set(id, { path: [...parent.path, id], said, seen: seen ?? [...parent.seen, ...own] });
    this.leaf = id;
    this.last = id;
  }

  check(log) {
    expect(log.getEntries().map(({ id }) => id)).toEqual([...this.nodes.keys()]);
    expect(log.getPath().map(({ id }) => id)).toEqual(this.at(this.leaf).path);
    expect(conversation(log)).toEqual(this.at(this.leaf).seen);
    expect(log.getSessionName()).toBe(this.name);
    const visit = (parents) => (node) => {
      const path = [...parents, node.entry.id];
      expect([path, node.label]).toEqual([this.at(node.entry.id).path, this.labels.get(node.entry.id)]);
      return [node, ...node.children.flatMap(visit(path))];
    };
    expect(log.getTree().flatMap(visit([]))).toHaveLength(this.nodes.size);
  }
}

async function reopen(log, acquire, damage) {
  await log.save().catch(() => log.save());
  await log.close();
  if (damage && log.getSessionFile()) appendFileSync(log.getSessionFile(), damage);
  const again = await SessionManager.load(log.store, log.getSessionId());
  if (acquire) await again.acquire();
  return again;
}

test.each([
  ["files", () => new FileSessionStore({ dir: folder() })],
  ["a slow and unreliable store", () => new UnreliableStore()],
])("any tree operations in %s give the expected tree, before and after reopening", async (_, openStore) => {
  const property = fc.asyncProperty(operations, async (steps) => {
    let log = SessionManager.createIn(openStore(), "/project");
    const expected = new Expected();
    expected.add(log.appendMessage(user("start")), "start");
    for (const { kind, pick, text } of steps) {
      const target = [...expected.nodes.keys()][pick % expected.nodes.size];
      const { path, said } = expected.at(expected.leaf);
      if (kind === "say") expected.add(log.appendMessage((pick % 2 ? user : assistant)(text)), text);
      if (kind === "state") expected.add(log.appendCustomEntry("state", { text }));
      if (kind === "branch") log.branch(target);
      if (kind === "branch" || kind === "summary") expected.leaf = target;
      if (kind === "summary") expected.add(log.branchWithSummary(target, text), text);
      if (kind === "reset") {
        log.resetLeaf();
        expected.leaf = null;
      }
      if (kind === "compact") {
        const from = pick % (path.length + 1);
        expected.add(log.appendCompaction(text, path[from] ?? null, 1), undefined, [text, ...said.slice(from).flat()]);
      }
      if (kind === "label") {
        expected.labels.set(target, pick % 3 ? text : undefined);
        expected.add(log.appendLabelChange(target, expected.labels.get(target)));
      }
      if (kind === "name") {
        expected.name = text.trim() || undefined;
        expected.add(log.appendSessionInfo(text));
      }
      if (kind === "fork") {
        await log.flush().catch(() => log.flush());
        const copy = await reopen(log.fork(target), false);
        expect(conversation(copy)).toEqual(expected.at(target).seen);
        for (const id of expected.at(target).path) expect(copy.getLabel(id)).toBe(expected.labels.get(id));
      }
      if (kind === "reopen" || kind === "tear") {
        log = await reopen(log, pick % 2, kind === "tear" && '{"type":"message","id":"0'.slice(0, 1 + (pick % 25)));
        expected.leaf = expected.last;
      }
      expected.check(log);
    }
    expected.leaf = expected.last;
    expected.check(await reopen(log, false));
  });
  await fc.assert(property, { seed: 4, numRuns: 40 });
});

test("damage to any one line of a conversation costs that entry alone", () => {
  const log = SessionManager.create("/project", folder());
  const texts = Array.from({ length: 6 }, (_, index) => `message ${index}`);
  for (const text of texts) log.appendMessage(user(text));
  const lines = readFileSync(log.getSessionFile(), "utf8").split("\n");
  const damages = {
    cut: (line, at) => line.slice(0, at),
    headless: (line, at) => line.slice(at),
    zeroed: (line, at) => line.slice(0, at).padEnd(line.length, "\0"),
    deleted: () => "",
  };
  const cases = [
    fc.nat(texts.length - 2),
    fc.constantFrom(...Object.values(damages)),
    fc.integer({ min: 1, max: 150 }),
  ];
  const property = fc.property(...cases, (index, damage, at) => {
    writeFileSync(log.getSessionFile(), lines.with(index + 1, damage(lines[index + 1], at)).join("\n"));
    const opened = SessionManager.open(log.getSessionFile());
    expect(conversation(opened)).toEqual(texts.toSpliced(index, 1));
    expect(opened.notices).toHaveLength(1);
    expect(existsSync(`${log.getSessionFile()}.torn`)).toBe(false);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test("any messages become a history in which each call is followed by its result", () => {
  const id = fc.constantFrom("a", "b", "c");
  const message = fc.oneof(
    fc.constant(user("text")),
    id.map((call) => result(call)),
    fc
      .tuple(fc.array(id, { maxLength: 3 }), fc.constantFrom("toolUse", "error", "aborted", "length"))
      .map(([calls, stopReason]) => ({ ...calling(...calls), stopReason })),
  );
  const property = fc.property(fc.array(message), (messages) => {
    const sent = convertToLlm(messages);
    const owed = [];
    for (const { role, toolCallId, content, stopReason } of sent) {
      expect(toolCallId).toBe(owed.shift());
      if (role === "assistant") owed.push(...content.map((call) => call.id));
      expect(["error", "aborted"]).not.toContain(stopReason);
    }
    expect(owed).toEqual([]);
    expect(convertToLlm(sent)).toEqual(sent);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
