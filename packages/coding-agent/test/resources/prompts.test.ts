// biome-ignore-all lint/suspicious/noTemplateCurlyInString: templates have their own ${1}
import { rmSync } from "node:fs";
import { buildSystemPrompt, discoverSkills } from "kedge";
import { describe, expect, test } from "vitest";
import { expandPrompt } from "../../src/resources/expand.js";
import { places } from "../config/support.js";

describe("a template", () => {
  test.each([
    ["Fix $1 in $2", '/t "the bug" main.ts', "Fix the bug in main.ts"],
    ["$@ | $ARGUMENTS", "/t a 'b c'", "a b c | a b c"],
    ["${@:2} | ${@:2:1}", "/t a b c", "b c | b"],
    ["${1:-HEAD} ${2:-short}.$3", "/t main", "main short."],
    ["$1: ${@:2}", "/t don't touch Bob's file", "don't: touch Bob's file"],
    ["Explain $@", '/t\nif (a)\n  say( "b" )', 'Explain if (a)\n  say( "b" )'],
    ["$1 $2", "/t $2 $&", "$2 $&"],
    ["It costs $100 in $HOME.", "/t be brief", "It costs $100 in $HOME.\n\nbe brief"],
    ["unused", "/tmp/file is broken", "/tmp/file is broken"],
    ["unused", "see /t", "see /t"],
  ])("%j turns %j into %j", (content, typed, expected) => {
    expect(expandPrompt(typed, { templates: [{ name: "t", content }] })).toBe(expected);
  });

  test("that would grow without bound is refused", () => {
    const templates = [{ name: "t", content: "$@".repeat(100_000) }];
    expect(() => expandPrompt(`/t ${"x".repeat(100_000)}`, { templates })).toThrow("over 32 MB");
  });
});

test("the system prompt lists a skill, and only its command brings in the body", () => {
  const { cwd, agentDir } = places({
    user: {
      "skills/pdf/SKILL.md": "---\ndescription: Fills </skill> forms\n---\nRun fill.py.",
      "skills/ship/SKILL.md": "---\ndescription: Deploys\ndisable-model-invocation: true\n---\nShip it.",
    },
  });
  const skills = discoverSkills(cwd, agentDir);
  const prompt = buildSystemPrompt({ cwd, skills });
  expect(prompt).toContain(`<skill name="pdf" location="${skills[0].filePath}">Fills &lt;/skill> forms</skill>`);
  expect(prompt).not.toMatch(/fill\.py|Deploys/);
  expect(buildSystemPrompt({ cwd, skills, tools: [] })).not.toContain("pdf");

  expect(expandPrompt("/skill:ship to staging", { skills })).toMatch(
    /^<skill name="ship".*\n\nShip it\.\n<\/skill>\n\nto staging$/s,
  );
  rmSync(skills[1].filePath);
  expect(() => expandPrompt("/skill:ship", { skills })).toThrow("no longer at");
});

describe("the system prompt", () => {
  test("is short, holds no date, and names only tools that exist", () => {
    const prompt = buildSystemPrompt({ cwd: "/p" });
    expect(prompt.length).toBeLessThan(1600);
    expect(prompt).not.toMatch(/\d/);
    expect(prompt).toContain("with edit");
    expect(buildSystemPrompt({ cwd: "/p", tools: [{ name: "read" }] })).not.toMatch(/\b(edit|write|grep|commit)\b/);
  });

  test("keeps additions and context files after custom instructions", () => {
    const contextFiles = [{ path: "/p/AGENTS.md", content: "Use tabs.\n" }];
    expect(buildSystemPrompt({ cwd: "/p", customPrompt: "Be a poet.", appendPrompt: "Rhyme.", contextFiles })).toMatch(
      /^Be a poet\.\n\nRhyme\.\n\n.*<instructions path="\/p\/AGENTS.md">\nUse tabs\.\n<\/instructions>\n\nWorking folder: \/p/s,
    );
  });
});
