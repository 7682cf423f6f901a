// What users stored with a release opens whole in every later one. Each folder in fixtures/ was written by that version.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { SessionManager } from "kedge";
import { describe, expect, test } from "vitest";
import { folder, put } from "../support/folders.js";
import { startSession } from "../support/session.js";

const FIXTURES = join(import.meta.dirname, "fixtures");

describe.each(readdirSync(FIXTURES))("written by %s", (version) => {
  const read = (name) => readFileSync(join(FIXTURES, version, name), "utf8");

  test.each(Object.entries(JSON.parse(read("expected.json"))))(
    "%s opens whole, and goes on",
    async (name, expected) => {
      const path = put(join(folder(), name), read(name));
      const sessionManager = SessionManager.open(path);
      expect(sessionManager.getEntries()).toHaveLength(read(name).trim().split("\n").length - 1);
      const onPermissionRequest = () => ({ outcome: { outcome: "cancelled" } });
      const { session, notices, model } = await startSession(expected.next, { sessionManager, onPermissionRequest });
      const { sessionName, mode, autoApprove, plan } = session;
      expect(notices).toEqual([]);
      expect({ sessionName, mode, autoApprove, plan, cost: session.getSessionStats().cost }).toEqual(expected.state);

      expect(await session.prompt("Go on.")).toMatchObject({ status: "completed", refusedCalls: [] });
      const sent = model.requests[0].messages.slice(1);
      expect(sent.map(({ role }) => role)).toEqual(expected.sent.map(([role]) => role));
      for (const [index, [, text]] of expected.sent.entries()) expect(sent[index].text).toContain(text);
      expect(readFileSync(path, "utf8").startsWith(read(name))).toBe(true);
    },
  );

  test("its recording plays", async () => {
    const { session, cwd } = await startSession([], {
      model: undefined,
      replay: join(FIXTURES, version, "recording.jsonl"),
    });
    expect((await session.prompt("Write it.")).text).toBe("Written.");
    expect(readFileSync(join(cwd, "note.txt"), "utf8")).toBe("recorded\n");
  });
});
