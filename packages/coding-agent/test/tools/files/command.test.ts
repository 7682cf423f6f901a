import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PhotonImage } from "@silvia-odwyer/photon-node";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { cli } from "../../../../../test/support/cli.js";
import { call } from "../../../../../test/support/session.js";

test("the bundled command finds the libraries that it loads late", async () => {
  const japanese = (text) => iconv.encode(`// これは${text}です\r\n`, "shift_jis");
  const files = {
    "a.c": japanese("設定"),
    "wide.png": new PhotonImage(new Uint8Array(4 * 4000 * 2), 4000, 2).get_bytes(),
  };
  const steps = [call("edit", { path: "a.c", oldText: "設定", newText: "表示" }), call("read", { path: "wide.png" })];
  const { run, cwd, model } = await cli(steps, { files });
  expect(await run(["-p", "go"])).toMatchObject({ code: 0 });
  expect(readFileSync(join(cwd, "a.c"))).toEqual(japanese("表示"));
  expect(model.toolResults()[1]).toContain("to 2000×1");
});

test("searches work with no ripgrep at all", async () => {
  const files = { ".gitignore": "*.log", "a.log": "café", "src/b.ts": Buffer.from("café", "latin1") };
  const { run, model } = await cli([call("find", { pattern: "?.*" }), call("grep", { pattern: "café" })], { files });
  // The packaged binary is chosen by this variable. Unlike the fallback, ripgrep would not match the Latin-1 file.
  await run(["-p", "--tools", "find,grep", "go"], { env: { npm_config_arch: "none", PATH: "" } });
  expect(model.toolResults()).toEqual(["src/b.ts", "src/b.ts:1: café"]);
});

test("a ripgrep that lies in the workspace is never run", async () => {
  const files = { "bin/rg": "#!/bin/sh\nexit 2\n", "src/a.ts": "x" };
  const { run, model, cwd } = await cli([call("grep", { pattern: "x", path: "src" })], { files });
  chmodSync(join(cwd, "bin/rg"), 0o755);
  await run(["-p", "--tools", "grep", "go"], { env: { npm_config_arch: "none", PATH: join(cwd, "bin") } });
  expect(model.toolResults()).toEqual(["src/a.ts:1: x"]);
});
