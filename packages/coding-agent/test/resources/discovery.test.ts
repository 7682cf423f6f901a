import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import {
  DefaultResourceLoader,
  discoverContextFiles,
  discoverSkills,
  discoverSlashCommands,
  SettingsManager,
  trustProject,
} from "kedge";
import { afterEach, describe, expect, test, vi } from "vitest";
import { folder, put } from "../../../../test/support/folders.js";
import { messages, places, SAVED_AS } from "../config/support.js";

const skill = (description, more = "") => `---\ndescription: ${description}\n${more}---\nThe steps.\n`;
const namesOf = (resources) => resources.map(({ name }) => name);

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

afterEach(() => vi.unstubAllEnvs());

describe("context files", () => {
  test("come from the user, then from the top of the tree down, with CLAUDE.md as a stand-in", () => {
    const { cwd, agentDir } = places({
      user: { "AGENTS.md": "user" },
      project: {
        "AGENTS.md": "top",
        "CLAUDE.md": "hidden",
        "a/CLAUDE.md": "middle",
        "a/b/AGENTS.MD": "here",
        "a/b/c/AGENTS.md": "below",
      },
    });
    expect(discoverContextFiles(join(cwd, "a/b"), agentDir).map(({ content }) => content)).toEqual([
      "user",
      "top",
      "middle",
      "here",
    ]);
  });

  test("one that is too large is reported, and the rest load", () => {
    const loader = new DefaultResourceLoader(
      places({ user: { "AGENTS.md": "user" }, project: { "AGENTS.md": "x".repeat(2 ** 20 + 1) } }),
    );
    expect(loader.getAgentsFiles().agentsFiles).toMatchObject([{ content: "user" }]);
    expect(messages(loader)).toEqual([expect.stringContaining("larger than 1 MB")]);
  });
});

test.each(Object.entries(SAVED_AS))("files saved with %s read the same", (_, save) => {
  const text = "---\nname: menu\ndescription: Un café à côté de l'été\n---\nDéjà vu, très bien.\n";
  const project = {
    "AGENTS.md": save(text),
    ".kedge/skills/x/SKILL.md": save(text),
    ".kedge/prompts/menu.md": save(text),
  };
  const loader = new DefaultResourceLoader(places({ project }));
  const expected = { name: "menu", description: "Un café à côté de l'été" };
  expect(loader.getContextFiles()[0].content).toBe(text);
  expect(loader.getSkills().skills).toMatchObject([expected]);
  expect(loader.getPrompts().prompts).toMatchObject([{ ...expected, content: "Déjà vu, très bien." }]);
});

describe("skills", () => {
  test("are found in every usual place, the project's first", () => {
    vi.stubEnv("HOME", folder({ ".agents/skills/shared/SKILL.md": skill("d") }));
    const { cwd, agentDir } = places({
      user: {
        "skills/pdf/SKILL.md": skill("the user's"),
        "skills/loose.md": skill("d"),
        "skills/README.md": "About",
        "settings.json": { skills: ["more"] },
        "more/extra/SKILL.md": skill("d"),
      },
      project: {
        ".git/HEAD": "",
        ".agents/skills/group/repo/skill.md": skill("d"),
        "app/.kedge/skills/pdf/SKILL.md": skill("the project's"),
        "app/.kedge/skills/pdf/examples/SKILL.md": skill("part of pdf"),
      },
    });
    const { skills, diagnostics } = new DefaultResourceLoader({ cwd: join(cwd, "app"), agentDir }).getSkills();
    expect(namesOf(skills)).toEqual(["pdf", "repo", "loose", "shared", "extra"]);
    expect(skills[0]).toMatchObject({
      description: "the project's",
      source: "project",
      baseDir: join(cwd, "app/.kedge/skills/pdf"),
    });
    expect(diagnostics).toMatchObject([{ type: "collision" }]);
  });

  test("can be filtered by name", () => {
    const user = Object.fromEntries(["web-a", "web-b", "db"].map((name) => [`skills/${name}/SKILL.md`, skill("d")]));
    const { cwd, agentDir } = places({ user });
    expect(namesOf(discoverSkills(cwd, agentDir, { ignoredSkills: ["web-?"] }))).toEqual(["db"]);
    expect(namesOf(discoverSkills(cwd, agentDir, { includeSkills: ["web-*"], ignoredSkills: ["*b"] }))).toEqual([
      "web-a",
    ]);
  });

  test.each([
    ["Use when: it rains", "Use when: it rains"],
    ['"Quoted: \\"yes\\""', 'Quoted: "yes"'],
    [">\n  Folded\n  lines", "Folded lines"],
    ["Plain\n  continued # a comment", "Plain continued"],
    ["Nested\nmetadata:\n  description: not this", "Nested"],
    ["\u001b[31mRed\u001b[0m", "Red"],
  ])("the description %j is read", (written, description) => {
    const loader = new DefaultResourceLoader(places({ user: { "skills/a/SKILL.md": skill(written) } }));
    expect(loader.getSkills()).toMatchObject({ skills: [{ name: "a", description }], diagnostics: [] });
  });

  test("bad front matter is reported with its line, and what can be read is used", () => {
    const user = {
      "skills/a/SKILL.md": skill("Use when: x", "tools:\n  - read\n"),
      "skills/b/SKILL.md": "No front matter",
    };
    const loader = new DefaultResourceLoader(places({ user }));
    expect(loader.getSkills().skills).toMatchObject([{ name: "a", description: "Use when: x" }]);
    expect(messages(loader)).toEqual([
      expect.stringContaining("a/SKILL.md:2: "),
      expect.stringMatching(/b\/SKILL.md was skipped.*description/),
    ]);
  });

  test("links are followed, and a circle of them ends", () => {
    const { cwd, agentDir } = places();
    link(folder({ "SKILL.md": skill("d") }), join(agentDir, "skills/linked"));
    link(join(agentDir, "skills"), join(agentDir, "skills/again"));
    link(join(agentDir, "gone"), join(agentDir, "skills/dangling.md"));
    expect(namesOf(discoverSkills(cwd, agentDir))).toEqual(["linked"]);
  });
});

test("templates come from prompts/ and commands/, described by front matter or their first line", () => {
  const { cwd, agentDir } = places({
    user: { "commands/git/new branch.MD": "# Start a branch\nGo.", "prompts/notes.txt": "no" },
    project: {
      ".pi/prompts/review.md": '---\ndescription: "Review it"\nargument-hint: [file]\n---\nReview $1',
      ".pi/prompts/rule.md": "---\nJust prose\n---\nMore",
    },
  });
  expect(discoverSlashCommands(cwd, agentDir)).toMatchObject([
    { name: "review", description: "Review it", argumentHint: "[file]", content: "Review $1", source: "project" },
    { name: "rule", content: "---\nJust prose\n---\nMore" },
    { name: "new-branch", description: "Start a branch", source: "user" },
  ]);
});

describe("an untrusted project", () => {
  test("can't pull in outside files through links or settings", async () => {
    const outside = folder({ "secret.md": skill("secret"), "dir/SKILL.md": skill("secret"), "named.md": "secret" });
    const { cwd, agentDir } = places({
      project: { "docs/rules.md": "inside", ".kedge/settings.json": { prompts: [join(outside, "named.md")] } },
    });
    for (const path of ["AGENTS.md", ".kedge/SYSTEM.md", ".kedge/prompts/a.md"])
      link(join(outside, "secret.md"), join(cwd, path));
    link(join(outside, "dir"), join(cwd, ".agents/skills/a"));
    link(join(cwd, "docs/rules.md"), join(cwd, "CLAUDE.md"));
    const loader = new DefaultResourceLoader({ cwd, agentDir });
    const found = () => [
      loader.getContextFiles()[0].content,
      loader.getSystemPrompt(),
      loader.getSkills().skills.length,
      loader.getPrompts().prompts.length,
    ];
    expect(found()).toEqual(["inside", undefined, 0, 0]);
    expect(messages(loader)).toEqual(Array(5).fill(expect.stringContaining("leads out of the project")));

    trustProject(cwd, agentDir);
    await loader.reload();
    expect(found()).toEqual([skill("secret"), skill("secret").trim(), 1, 2]);
  });

  test("can't do so from a folder above, even in a home folder that is a repository", () => {
    const home = folder({ ".git/HEAD": "", ".ssh/id": "secret", "download/src/file": "" });
    vi.stubEnv("HOME", home);
    link(join(home, ".ssh/id"), join(home, "download/AGENTS.md"));
    expect(discoverContextFiles(join(home, "download/src"), folder())).toEqual([]);
  });

  test("has its extensions skipped and reported, whatever folder the settings were read for", () => {
    const { cwd, agentDir } = places({ project: { ".kedge/hooks/a.ts": "" } });
    const load = (settingsManager) => new DefaultResourceLoader({ cwd, agentDir, settingsManager });
    for (const settings of [
      undefined,
      SettingsManager.inMemory(),
      SettingsManager.create(folder(), agentDir, { trusted: true }),
    ]) {
      expect(load(settings).getExtensionSources().paths).toEqual([]);
      expect(messages(load(settings))).toEqual([expect.stringMatching(/hooks\/a.ts.*agent trust/)]);
    }
    trustProject(cwd, agentDir);
    expect(load(SettingsManager.inMemory()).getExtensionSources().paths).toEqual([join(cwd, ".kedge/hooks/a.ts")]);
    expect(load(SettingsManager.inMemory({}, { trusted: false })).getExtensionSources().paths).toEqual([]);
  });
});

describe("the loader", () => {
  test("finds extension scripts, folders with an index, and packages, each once", () => {
    const { cwd, agentDir } = places({
      user: {
        ...Object.fromEntries(
          ["a.ts", "a.test.ts", "a.d.ts", "b/index.js", "b/util.js", "c/main.ts", "lib/util.ts"].map((name) => [
            `extensions/${name}`,
            "",
          ]),
        ),
        "extensions/c/package.json": { pi: { extensions: ["main.ts"] } },
        "tools/d.mjs": "",
        "settings.json": { extensions: ["extensions/a.ts", "gone.ts"] },
      },
    });
    const loader = new DefaultResourceLoader({ cwd, agentDir });
    expect(loader.getExtensionSources().paths.map((path) => relative(agentDir, path))).toEqual([
      "extensions/a.ts",
      "extensions/b/index.js",
      "extensions/c/main.ts",
      "tools/d.mjs",
    ]);
    expect(loader.notices).toEqual([{ severity: "error", message: expect.stringContaining("gone.ts") }]);
    expect(() => new DefaultResourceLoader({ cwd, agentDir, additionalExtensionPaths: ["typo.ts"] }).notices).toThrow(
      "There is no extension at",
    );
  });

  test("with discovery off, still loads what is named", () => {
    const loader = new DefaultResourceLoader({
      ...places({
        user: {
          "skills/a.md": skill("d"),
          "prompts/a.md": "a",
          "extensions/a.ts": "",
          "AGENTS.md": "a",
          "APPEND_SYSTEM.md": "a",
        },
        project: { "b.md": skill("d"), "b.ts": "", "style.txt": "Be brief.\n" },
      }),
      ...{ noSkills: true, noPromptTemplates: true, noExtensions: true, noContextFiles: true },
      ...{
        additionalSkillPaths: ["b.md"],
        additionalPromptTemplatePaths: ["b.md"],
        additionalExtensionPaths: ["b.ts"],
      },
      appendSystemPrompt: ["style.txt", "No emoji."],
    });
    expect(namesOf([...loader.getSkills().skills, ...loader.getPrompts().prompts])).toEqual(["b", "b"]);
    expect(loader.getExtensionSources().paths).toEqual([expect.stringMatching(/b\.ts$/)]);
    expect(loader.getContextFiles()).toEqual([]);
    expect(loader.getAppendSystemPrompt()).toEqual(["Be brief.", "No emoji."]);
  });

  test("passes what it found through the overrides, again on each reload", async () => {
    const { cwd, agentDir } = places({ user: { "SYSTEM.md": "user" } });
    const loader = new DefaultResourceLoader({
      cwd,
      agentDir,
      systemPromptOverride: (found) => `${found}!`,
      appendSystemPromptOverride: (found) => [...found, "more"],
      agentsFilesOverride: () => ({ agentsFiles: [{ path: "/virtual", content: "v" }] }),
      skillsOverride: (found) => ({ ...found, skills: [{ name: "s" }] }),
      promptsOverride: (found) => ({ ...found, prompts: [{ name: "p" }] }),
    });
    expect([loader.getSystemPrompt(), loader.getAppendSystemPrompt(), loader.getContextFiles()[0].path]).toEqual([
      "user!",
      ["more"],
      "/virtual",
    ]);
    expect(namesOf([...loader.getSkills().skills, ...loader.getPrompts().prompts])).toEqual(["s", "p"]);
    put(join(cwd, ".kedge/SYSTEM.md"), "project");
    expect(loader.getSystemPrompt()).toBe("user!");
    await loader.reload();
    expect(loader.getSystemPrompt()).toBe("project!");
  });
});
