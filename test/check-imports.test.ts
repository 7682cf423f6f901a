import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { folder } from "./support/folders.js";

const check = (files) =>
  spawnSync(process.execPath, ["scripts/check-imports.mjs", folder(files)], { encoding: "utf8" });

test("imports that point down pass", () => {
  const { status, stdout } = check({
    "packages/cli/src/main.ts": 'import { a } from "@kedge/agent-core";',
    "packages/agent-core/src/index.ts": "export const a = 1;",
  });
  expect([status, stdout]).toEqual([0, "imports: 2 files checked, 0 problems\n"]);
});

test.each([
  ['import { a } from "@kedge/cli";', "points up"],
  ['import type {\n  A,\n} from "@kedge/coding-agent/tools/read";', "points up"],
  ['export * from "../../cli/src/main.js";', "points up"],
  ['await import("@kedge/terminal");', "points up"],
  ['import { readFile } from "node:fs/promises";', "must not import node:fs/promises"],
  ['import "./other.js";', "circle"],
])("the check fails on %s", (source, problem) => {
  const { status, stderr } = check({
    "packages/agent-core/src/index.ts": source,
    "packages/agent-core/src/other.ts": 'import { a } from "./index.js";',
  });
  expect(status).toBe(1);
  expect(stderr).toContain(problem);
});
