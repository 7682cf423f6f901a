// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are shell source
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { choose, guarded } from "./support.js";

const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** Each places a command somewhere that bash runs it. */
const HIDING_PLACES = [
  (c) => `echo a; ${c}`,
  (c) => `echo a && ${c}`,
  (c) => `echo a\n${c}`,
  (c) => `echo a | ${c}`,
  (c) => `echo a & ${c}`,
  (c) => `echo "$( ${c} )"`,
  (c) => `echo <( ${c} )`,
  (c) => `echo \${x:-$( ${c} )}`,
  (c) => `echo a <<< "$( ${c} )"`,
  (c) => `x=$( ${c} )`,
  (c) => `( ${c} )`,
  (c) => `{ ${c}; }`,
  (c) => `if echo a; then ${c}; fi`,
  (c) => `for x in a; do ${c}; done`,
  (c) => `case a in a) ${c};; esac`,
  (c) => `[[ -n $( ${c} ) ]]`,
  (c) => `bash -lc ${quote(c)}`,
  (c) => `eval ${quote(c)}`,
  (c) => `timeout -k 1 5 env -i nice -n 5 sh -c ${quote(c)}`,
];

test("wherever a command is nested, it is the one that is judged", async () => {
  const { verdict } = await guarded({ rules: { allow: ["bash(echo *)"], deny: ["bash(rm *)"] } });
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...HIDING_PLACES), { maxLength: 3 }), async (places) => {
    const judge = (inner) => verdict("bash", { command: places.reduce((command, place) => place(command), inner) });
    expect([await judge("echo b"), await judge("touch b"), await judge("rm b")]).toEqual(["ran", "asked", "denied"]);
  });
  await fc.assert(property, {
    seed: 3,
    numRuns: HIDING_PLACES.length + 10,
    examples: HIDING_PLACES.map((place) => [[place]]),
  });
});

test("allow rules cover the everyday forms of what they name", async () => {
  const allow = ["bash(git diff *)", "Bash(npm test:*)", "bash(ls *.ts)", "bash(sudo apt update)", "bash(A=1 make)"];
  const { exceptions } = await guarded({ files: { "in.txt": "" }, rules: { allow } });
  const commands = [
    "git diff",
    "git  diff 'a b' $REV src/* # ; rm x",
    "git diff 2>&1 >/dev/null < in.txt",
    "git diff <<'E'\n$(rm x)\nE",
    "CI=1 time npm test -- --run",
    "ls *.ts",
    "sudo apt update",
    "A=1 make",
    "git diff HEAD~$((1 + 2))",
  ];
  expect(await exceptions("ran", commands)).toEqual([]);
});

test("allow rules cover nothing else", async () => {
  const allow = ["echo *", "git diff *", "find *", "sudo *", "xargs *", "env *", "printf *", "cd *"];
  const { exceptions } = await guarded({ rules: { allow: allow.map((pattern) => `bash(${pattern})`) } });
  const commands = [
    ...["git difftool", "git -c core.pager=x diff", "./echo a", "'echo a/b' c", "git $X", "$X a", "./timeout 1 echo"],
    ...["echo a > m", "echo a >> m", "echo a &> m", "echo a >& m", "echo a <> m", "> m", "{ echo a; } > m"],
    ...["echo < ../x", "echo < $F", "cd ..; echo < x", "echo `touch m`", "echo <<E\n$(touch m)\nE", "echo 'a"],
    ...["PATH=. echo a", "PATH=.; echo a", "env LD_PRELOAD=x echo", "for PATH in .; do echo; done", "echo ${PATH:=.}"],
    ...[
      "echo $((x))",
      "echo ${x@P}",
      "echo ${!x}",
      "echo ${a[x]}",
      "[[ $x -eq 1 ]]",
      "printf -v PATH .",
      "echo $[x]",
      "((x))",
      "find . $x",
      "echo $(< ../x)",
      "echo ${ touch m; }",
    ],
    ...["find . -exec touch {} +", "find . -delete", "sudo touch m", "echo m | xargs touch", "env -S 'touch m'"],
    ...["echo() { echo; }", "echo touch m | sh", 'bash -c "echo $X"', "bash script.sh"],
    `echo ${"$(echo ".repeat(3000)}${")".repeat(3000)}`,
  ];
  expect(await exceptions("asked", commands)).toEqual([]);
});

test("deny rules hold under `all`, and what could hide a match is asked", async () => {
  const deny = ["bash(rm -rf *)", "bash(git push *)"];
  const { exceptions } = await guarded({ autoApprove: "all", rules: { allow: ["bash"], deny } });
  const denied = [
    ...["/bin/rm -rf x", "\\rm -rf x", "r''m \"-rf\" x", "$'\\x72m' -rf x", "r\\\nm -rf x", "A=1 rm -rf $X"],
    ...["sudo -u a rm -rf x", "command rm -rf x", "xargs -n1 rm -rf", "find . -exec rm -rf {} \\;"],
    ...["trap 'rm -rf x' EXIT", "f() { rm -rf x; }", "git -C a --no-pager push", "echo `echo \\`git push\\``"],
  ];
  const asked = ["$X", "rm $X", "git $X", "{rm,-rf,x}", "/bin/r? -rf x", "echo x | bash", 'eval "$X"', "sudo -i", "if"];
  const ran = ["rm x", "rm build/*.o", "echo rm -rf x", "git log $X", "i=$((i + 1))", "~/bin/x", "[ -f x ] > $F"];
  expect(await exceptions("denied", denied)).toEqual([]);
  expect(await exceptions("asked", asked)).toEqual([]);
  expect(await exceptions("ran", ran)).toEqual([]);
});

test("redirections are reads and writes like any other", async () => {
  const rules = { allow: ["bash(echo *)", "bash(cat *)", "bash(cd *)"], deny: ["read(.env*)", "edit(dist/**)"] };
  const { exceptions, cwd } = await guarded({ files: { ".env": "" }, autoApprove: "edits", rules });
  symlinkSync(folder(), join(cwd, "out"));
  const asked = [
    "echo > out/m",
    "echo > out/../m",
    "echo > ~/m",
    "echo > .git/config",
    "echo > $F",
    "cd out; echo > m",
    "cd $D; echo > m",
    "for x in a b; do echo > m; cd a; done",
    "echo > ~root/m",
    "cd; echo > m",
  ];
  expect(await exceptions("ran", ["echo a > m", "cd src && echo a > m", "echo .env >> .gitignore"])).toEqual([]);
  expect(await exceptions("asked", asked)).toEqual([]);
  expect(await exceptions("denied", ["cat < .env", "cat ./.env", "echo > dist/a", "cd dist && echo > a"])).toEqual([]);
});

test("a rule for a path catches the everyday programs that change it", async () => {
  const deny = ["edit(*.lock)", "read(.env)"];
  const { exceptions } = await guarded({ files: { "a.lock": "", ".env": "" }, rules: { deny }, autoApprove: "all" });
  const changing = ["tee -a a.lock", "cp b new.lock", "sed -Ei s/a/b/ a.lock", "mv a.lock b", "sudo rm -f a.lock"];
  expect(
    await exceptions("denied", [...changing, "dd of=a.lock", "dd if=.env", "cat $PWD/.env", "node --env-file=.env"]),
  ).toEqual([]);
  expect(await exceptions("ran", ["cp a.lock b", "sed s/a/b/ a.lock", "dd if=a.lock of=b", "rm b"])).toEqual([]);
});

test("a rule for a path catches the globs and braces that name it, and no others", async () => {
  const files = { ".env": "", "a.lock": "", "src/key.pem": "", "src/a.ts": "", [`src/${"a".repeat(200)}`]: "" };
  const deny = ["read(.env*)", "read(*.pem)", "edit(*.lock)"];
  const { exceptions, cwd } = await guarded({ files, rules: { deny }, autoApprove: "all" });
  symlinkSync(join(cwd, ".env"), join(cwd, "alias.txt"));
  const denied = [
    ...["cat .en*", "cat .en?", "cat .e[m-o]v", 'cat ".e"*', "cat */*.p?m", "cat *.txt", `cat ${cwd}/.e*`],
    ...["cat $PWD/.en*", 'cat "${PWD}"/.en*', "cd src && cat k*", "sh -c 'cat .en*'", "cat s*/../.env"],
    ...["cat .{env,x}", "cp .env{,.bak}", "cat {x,{y,src/*.pem}}", "rm *.lo*", "sudo A=1 rm a.*", "touch b.{c,lock}"],
  ];
  const ran = [
    ...["cat src/*.ts", "cat *env", "cat '.en*'", "cat .en\\*", "echo .en*", "cat a.l*", "cp a.l* $DEST"],
    ...["rm $BUILD/*", "touch {1..100000}", "mkdir -p a/{b,c}", `cat src/${"*a".repeat(30)}b`],
  ];
  expect(await exceptions("denied", denied)).toEqual([]);
  expect(await exceptions("ran", ran)).toEqual([]);
  expect(await exceptions("asked", [`cat ${"{a,b}".repeat(40)}`])).toEqual([]);
});

test("a glob over too many files is asked about only if a rule for paths could apply", async () => {
  const files = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`${index}/a`, ""]));
  const command = "cat */../*/../*/a";
  const verdictUnder = async (rule) =>
    (await guarded({ files, rules: { allow: ["bash(cat *)"], deny: [rule] } })).verdict("bash", { command });
  expect([await verdictUnder("read(.env)"), await verdictUnder("bash(rm *)")]).toEqual(["asked", "ran"]);
});

test("a search of a folder under an ask rule says why it shows nothing", async () => {
  const { call } = await guarded({
    files: { "private/a": "hit" },
    rules: { ask: ["read(private/**)"] },
    answer: () => choose("allow_once"),
  });
  expect((await call("grep", { pattern: "hit", path: "private" })).text).toMatch(/^No matches.*a read rule/s);
});
