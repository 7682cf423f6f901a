import { execFileSync } from "node:child_process";
import { PhotonImage } from "@silvia-odwyer/photon-node";
import iconv from "iconv-lite";
import { createReadTool } from "kedge";
import { describe, expect, test } from "vitest";
import { body, workspace } from "./support.js";

const read = (content, args = {}) => workspace({ f: content }).read({ path: "f", ...args });
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1)).join("");

describe("text", () => {
  test("is numbered, without its mark and line ends", async () => {
    expect((await read("\ufeffa\r\n\r\nb\r\n")).text).toBe("     1\ta\n     2\t\n     3\tb");
  });

  test("stops at 2,000 lines and says how to go on", async () => {
    const content = lines(2500, (n) => `${n}\n`);
    const { text, details } = await read(content);
    expect(text).toMatch(/2000\t2000\n\n\[Showing lines 1-2000 of 2500\. Use offset=2001 to continue\.\]$/);
    expect(details.truncated).toBe(true);
    expect(await read(content, { offset: 2499 })).toMatchObject({
      text: "  2499\t2499\n  2500\t2500",
      details: { truncated: false },
    });
    await expect(read(content, { offset: 2501 })).rejects.toThrow(/has 2500 lines/);
  });

  test("stops at 50 KB, between lines", async () => {
    const { text } = await read(lines(1000, () => `${"é".repeat(100)}\n`));
    expect(text).toMatch(/é{100}\n\n\[Showing lines 1-246 of 1000/);
  });

  test("cuts one giant line between characters", async () => {
    const { text } = await read(`${"😀".repeat(50_000)}\nnext\n`);
    expect(Buffer.byteLength(text)).toBeLessThan(52_000);
    expect(text).toMatch(/😀\n\n\[Line 1 is cut.*\n.*offset=2/u);
  });

  test.each([
    ["utf-8", "", "\n"],
    ["utf-8", "", "\r"],
    ["utf-16le", "\ufeff", "\r\n"],
    ["utf-16be", "\ufeff", "\n"],
  ])("is sliced from a large file in %s %j %j", async (name, mark, end) => {
    // In UTF-16 these two characters hold the bytes of a line end between them.
    const w = workspace({ f: iconv.encode(mark + lines(300_000, (n) => `ਊĀਊ ${n}${end}`), name) });
    const { text } = await w.read({ path: "f", offset: 250_000, limit: 2 });
    expect(text).toMatch(/^250000\tਊĀਊ 250000\n250001\tਊĀਊ 250001\n\n.*MB file\. Use offset=250002/);
    expect((await w.read({ path: "f", offset: 300_000 })).text).toBe("300000\tਊĀਊ 300000");
    await expect(w.read({ path: "f", offset: 400_000 })).rejects.toThrow(/has 300000 lines/);
  });

  test.each([
    ["windows-1252", "# señor café"],
    ["windows-1252", "it’s “fine” – 5 €"],
    ["windows-1252", "Größe"],
    ["windows-1252", "// ação, São João"],
    ["windows-1252", "25 °C ± 2 µm"],
    ["windows-1252", "Blåbærsyltetøy på brød"],
    ["windows-1252", "L'ÉTÉ À PARIS"],
    ["windows-1250", "// Zażółć gęślą jaźń, błąd połączenia"],
    ["windows-1250", "// Příliš žluťoučký kůň úpěl ďábelské ódy"],
    ["iso-8859-2", "// Zażółć gęślą jaźń, błąd połączenia"],
    ["windows-1254", "// Bağlantı başarısız oldu, lütfen daha sonra yeniden deneyin ve ayarları değiştirin"],
    ["windows-1251", "// Привет, мир"],
    ["windows-1251", "// ОШИБКА: нет такого файла"],
    ["koi8-r", "// Привет, мир"],
    ["cp866", "rem Привет, мир"],
    ["windows-1253", "// Καλημέρα κόσμε, αυτό είναι ένα αρχείο"],
    ["windows-1255", "// שלום עולם, זה קובץ של הגדרות"],
    ["windows-1256", "// مرحبا بالعالم، هذا ملف الإعدادات"],
    ["windows-874", "// สวัสดีชาวโลก นี่คือไฟล์"],
    ["shift_jis", "// 日本語"],
    ["shift_jis", "// テスト"],
    ["euc-jp", "// こんにちは世界"],
    ["gbk", "// 中文注释"],
    ["gbk", "// 你好，世界"],
    ["gbk", "// 你好"],
    ["gbk", "// 目录失败"],
    ["gb18030", "// 这是中文注释，还有表情 😀"],
    ["euc-kr", "// 파일"],
    ["gbk", "// café 中文"],
    ["big5", "// 繁體中文註解"],
    ["euc-kr", "// 안녕하세요"],
    ["macintosh", "# Größe für café"],
  ])("in %s is recognised from a few words: %s", async (name, words) => {
    const text = `const limit = 10;\n${words}\nreturn limit;`;
    const result = await read(iconv.encode(text, name));
    expect(body(result)).toBe(text);
    expect(result.text).toContain("a guess");
  });

  test("with a stray byte says so", async () => {
    expect((await read(Buffer.from("\xc3\xa9 \xe9", "latin1"))).text).toMatch(/é \ufffd\n\n.*not valid UTF-8/);
  });

  test("with a stray NUL or colour codes is still text", async () => {
    const text = `${"a line of text\n".repeat(20)}\0 \x1b[31mred`;
    expect(body(await read(text))).toBe(text);
  });
});

describe("what is not text", () => {
  test("is named", async () => {
    expect((await read(Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0]))).text).toMatch(
      /^f is a binary file \(10 bytes\)/,
    );
    expect((await read(Buffer.alloc(4096))).text).toMatch(/binary/);
    expect((await read("")).text).toBe("f is empty.");
  });

  test("is refused without blocking", async () => {
    const w = workspace({ "sub/readme.md": "" });
    execFileSync("mkfifo", [w.at("pipe")]);
    await expect(w.read({ path: "pipe" })).rejects.toThrow(/is a pipe/);
    await expect(w.read({ path: "/dev/zero" })).rejects.toThrow(/is a device/);
    await expect(w.read({ path: "sub" })).rejects.toThrow(/is a folder/);
    await expect(w.read({ path: "sub/redme.md" })).rejects.toThrow(/No such file.*Did you mean readme\.md/);
  });
});

describe("an image", () => {
  const picture = (width, height) => new PhotonImage(new Uint8Array(4 * width * height).fill(200), width, height);

  test.each([
    ["png", picture(3, 2).get_bytes()],
    ["jpeg", picture(3, 2).get_bytes_jpeg(80)],
    ["webp", picture(3, 2).get_bytes_webp()],
  ])("in %s is passed on as it is, whatever its name", async (type, bytes) => {
    expect((await read(bytes)).content[1]).toEqual({
      type: "image",
      mimeType: `image/${type}`,
      data: Buffer.from(bytes).toString("base64"),
    });
  });

  test.each([
    ["png", picture(9000, 90).get_bytes()],
    ["jpeg", picture(9000, 90).get_bytes_jpeg(80)],
    ["webp", picture(9000, 90).get_bytes_webp()],
  ])("in %s is scaled down if oversized", async (_, bytes) => {
    const { content, text } = await read(bytes);
    expect(PhotonImage.new_from_base64(content[1].data).get_width()).toBe(2000);
    expect(text).toMatch(/from 9000×90 .* to 2000×20/);
  });

  test("that is cut short or claims a giant size stays out of the history", async () => {
    const png = Buffer.from(picture(300, 300).get_bytes());
    await expect(read(png.subarray(0, 60))).rejects.toThrow(/damaged/);
    png.writeUInt32BE(1_000_000, 16);
    await expect(read(png)).rejects.toThrow(/too large/);
  });
});

test("a call is described by its real path, even while its arguments arrive", () => {
  const tool = createReadTool("/project");
  expect(tool.describe({ path: "src/../a.ts", offset: 7 })).toEqual({
    title: "Read a.ts",
    kind: "read",
    paths: ["/project/a.ts"],
    line: 7,
  });
  expect(tool.describe({})).toMatchObject({ title: "Read", paths: [] });
});
