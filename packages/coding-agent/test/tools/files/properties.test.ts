import { applyPatch } from "diff";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { body, inMemory, toolsOn } from "./support.js";

const RUNS = { seed: 20_260_101, numRuns: 60 };

const ANY = ["naïve", "日本語", "😀", "Привет", "“quoted”"];
/** Each with its mark, a first line as people write them, and words that it can hold. */
const ENCODINGS = [
  ["utf-8", "", "plain", ANY],
  ["utf-8", "\ufeff", "marked", ANY],
  ["utf-16le", "\ufeff", "marked", ANY],
  ["utf-16be", "\ufeff", "marked", ANY],
  ["utf-16le", "", "a first line with no mark before it", ANY],
  ["utf-32le", "\ufeff", "marked", ANY],
  ["windows-1252", "", "Größe für das café", ["señor", "déjà", "“quoted”", "€5"]],
  ["windows-1251", "", "Настройки программы для пользователя", ["привет", "файл", "ошибка"]],
  ["koi8-r", "", "Настройки программы для пользователя", ["привет", "файл", "ошибка"]],
  ["shift_jis", "", "これは設定ファイルです", ["表示", "ソース", "日本語"]],
  ["euc-jp", "", "これは設定ファイルです", ["表示する", "ソース", "日本語の"]],
  ["gbk", "", "这是一个中文配置文件", ["设置", "中文", "错误"]],
  ["big5", "", "這是一個中文設定檔案", ["許可", "功能", "錯誤"]],
  ["euc-kr", "", "이것은 설정 파일입니다", ["안녕", "파일", "오류"]],
];

function linesOf(words, tag, constraints) {
  const line = fc.array(fc.constantFrom(...words, "x", "=", "$&", "\\", "\t", " "), { maxLength: 4 });
  return fc.array(line, constraints).map((lines) => lines.map((parts, index) => `<${tag}${index}> ${parts.join(" ")}`));
}

const lineEnds = fc.oneof(
  fc.constantFrom(["\n"], ["\r\n"], ["\r"]),
  fc.array(fc.constantFrom("\n", "\r\n"), { minLength: 2, maxLength: 5 }),
);

function fileOf(content) {
  const files = new Map([["/w/f", content]]);
  return { ...toolsOn("/w", { operations: inMemory(files) }), bytes: () => Buffer.from(files.get("/w/f")) };
}

test.each(ENCODINGS)("an edit in %s %j keeps every other byte", async (name, mark, title, words) => {
  const encode = (text) => iconv.encode(text, name);
  const property = fc.asyncProperty(
    linesOf(words, "old", { minLength: 1, maxLength: 12 }),
    linesOf(words, "new", { minLength: 1, maxLength: 4 }),
    lineEnds,
    fc.nat(),
    fc.nat(),
    fc.boolean(),
    async (rest, added, ends, a, b, endsLastLine) => {
      const lines = [title, ...rest];
      const from = 1 + (a % rest.length);
      const to = from + (b % (lines.length - from));
      const ended = lines.map(
        (line, index) => line + (index < rest.length || endsLastLine ? ends[index % ends.length] : ""),
      );
      const file = fileOf(encode(mark + ended.join("")));
      expect(body(await file.read({ path: "f" }))).toBe(lines.join("\n"));

      // The title is quoted as context whenever it is the line above.
      const context = `${lines[from - 1]}\n`;
      await file.edit({
        path: "f",
        oldText: context + lines.slice(from, to + 1).join("\n"),
        newText: context + added.join("\n"),
      });
      const head = encode(mark + ended.slice(0, from).join(""));
      const tail = encode(ended.slice(to).join("").slice(lines[to].length));
      const after = file.bytes();
      expect(after.subarray(0, head.length)).toEqual(head);
      expect(after.subarray(after.length - tail.length)).toEqual(tail);
      const middle = iconv.decode(after.subarray(head.length, after.length - tail.length), name);
      expect(middle.split(new RegExp(ends.join("|")))).toEqual(added);
    },
  );
  await fc.assert(property, RUNS);
});

test.each(ENCODINGS)("an overwrite in %s %j keeps the encoding and the line ends", async (name, mark, title, words) => {
  const texts = [linesOf(words, "a", { maxLength: 8 }), linesOf(words, "a", { maxLength: 8 })] as const;
  const property = fc.asyncProperty(...texts, fc.constantFrom("\n", "\r\n", "\r"), async (before, after, end) => {
    const saved = (lines) => iconv.encode(mark + [title, ...lines, ""].join(end), name);
    const file = fileOf(saved(before));
    await file.write({ path: "f", content: [title, ...after, ""].join("\n") });
    expect(file.bytes()).toEqual(saved(after));
  });
  await fc.assert(property, RUNS);
});

test("whatever bytes surround an edit, and whatever they are taken for, they stay", async () => {
  const noise = fc.array(
    fc.oneof(fc.integer({ min: 0x80, max: 0xfd }), fc.constantFrom(0x0a, 0x0d, 0x20, 0x31, 0x5c, 0x61)),
    { maxLength: 40 },
  );
  const property = fc.asyncProperty(noise, noise, noise, async (...parts) => {
    const around = (word) => Buffer.concat(parts.flatMap((part) => [Buffer.from(`   ${word} `), Buffer.from(part)]));
    const file = fileOf(around("OLD"));
    await file.edit({ path: "f", oldText: "OLD", newText: "RENEWED!", replaceAll: true });
    expect(file.bytes()).toEqual(around("RENEWED!"));
  });
  await fc.assert(property, { ...RUNS, numRuns: 400 });
});

test("the diff of any change turns the old text into the new", async () => {
  const text = fc
    .array(fc.constantFrom("a\n", "b\n", "c\n", "\n", "d"), { maxLength: 40, size: "max" })
    .map((parts) => parts.join(""));
  const property = fc.asyncProperty(text, text, async (before, after) => {
    const file = fileOf(before);
    const { details } = await file.write({ path: "f", content: after });
    expect([file.bytes().toString(), applyPatch(before, details.diff)]).toEqual([after, after]);
  });
  await fc.assert(property, { ...RUNS, numRuns: 300 });
});
