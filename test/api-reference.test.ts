import { readFileSync } from "node:fs";
import * as kedge from "kedge";
import { expect, test } from "vitest";

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
const declaredIn = (path) =>
  Array.from(read(`dist/types/coding-agent/src/${path}`).matchAll(/^ {4}(?:get )?(\w+)\??[(<:]/gm), ([, name]) => name);

test.each([
  ["export", Object.keys(kedge)],
  ["option", declaredIn("session/options.d.ts")],
  ["member of a session", declaredIn("session/agent-session.d.ts")],
])("the API reference names every %s", (_, names) => {
  const reference = read("docs/api.md");
  expect(names.length).toBeGreaterThan(30);
  expect(names.filter((name) => !new RegExp(`[\`#] ?${name}\\b`).test(reference))).toEqual([]);
});
