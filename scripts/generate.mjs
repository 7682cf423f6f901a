// Sources derived from the manifest and from pi-ai. They are not committed.
import { writeFileSync } from "node:fs";
import { manifest } from "./entry-points.mjs";

export async function generateSources() {
  writeFileSync("packages/agent-core/src/version.gen.ts", `export const VERSION: string = "${manifest.version}";\n`);

  // pi-ai exports its model list only from its root, which is slow to import. As text, each provider is parsed on demand.
  const { getModels, getProviders } = await import("@mariozechner/pi-ai");
  const entries = getProviders().map(
    (provider) => `${JSON.stringify(provider)}: () => ${JSON.stringify(JSON.stringify(getModels(provider)))},\n`,
  );
  writeFileSync(
    "packages/agent-core/src/model/catalog.gen.ts",
    `export const CATALOG: Record<string, () => string> = {\n${entries.join("")}};\n`,
  );
}
