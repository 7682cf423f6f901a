// The `agent` command: a launcher, and chunks that it loads only when they are needed.
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build, transform } from "esbuild";
import { manifest } from "./entry-points.mjs";

const target = { platform: "node", target: "node20.19" };

/** pi-ai's providers need only the arithmetic in its models.js, which also builds the whole model list as it loads. */
const providersWithoutModelList = {
  name: "providers-without-model-list",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\/models\.js$/ }, ({ importer, resolveDir }) =>
      /pi-ai.dist.providers/.test(importer) ? { path: `${resolveDir}/../models.js`, namespace: "bare" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "bare" }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/^import \{ MODELS \} .*/m, "const MODELS = {};"),
    }));
  },
};

/** See plain-headers.ts. */
const clientsWithPlainHeaders = {
  name: "clients-with-plain-headers",
  setup(bundler) {
    const from = JSON.stringify(resolve("packages/cli/src/http/plain-headers.ts"));
    const imports = `import { PlainHeaders as Headers, FormDataCheck as FormData } from ${from};`;
    const filter = /node_modules.(openai|@anthropic-ai.sdk).(client|internal.headers|internal.utils.log)\.mjs$/;
    bundler.onLoad({ filter }, ({ path }) => ({ contents: imports + readFileSync(path, "utf8") }));
  },
};

export async function buildCommand() {
  const { outputFiles } = await build({
    ...target,
    entryPoints: ["packages/cli/src/main.ts"],
    outdir: "dist/cli",
    bundle: true,
    splitting: true,
    format: "esm",
    minify: true,
    write: false,
    mainFields: ["module", "main"],
    // These find binaries, WebAssembly or optional native code beside their own files.
    external: ["@vscode/ripgrep", "@silvia-odwyer/photon-node", "jiti", "koffi", "pg"],
    plugins: [providersWithoutModelList, clientsWithPlainHeaders],
  });
  mkdirSync("dist/cli", { recursive: true });
  await Promise.all(outputFiles.map(async ({ path, text }) => writeFileSync(path, await toScript(text))));

  await build({
    ...target,
    entryPoints: ["packages/cli/src/launcher.ts"],
    outfile: manifest.bin.agent,
    bundle: true,
    format: "cjs",
  });
  chmodSync(manifest.bin.agent, 0o755);
}

/** esbuild splits only ES modules, and V8 caches only scripts. So each chunk becomes a function for the launcher to call. */
async function toScript(source) {
  const { code } = await transform(source, {
    ...target,
    format: "cjs",
    minify: true,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "__filename" },
  });
  return `(function(module,require,__filename){"use strict";${code}})`;
}
