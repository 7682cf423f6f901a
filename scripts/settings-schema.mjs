// Publishes the schema that settings are checked against, for editors to complete and check settings.json with.
import { writeFileSync } from "node:fs";
import { createJiti } from "jiti";

export async function writeSettingsSchema(path) {
  const jiti = createJiti(import.meta.url, { fsCache: false });
  const { SETTINGS_SCHEMA } = await jiti.import("../packages/coding-agent/src/config/settings-schema.ts");
  const schema = { $schema: "http://json-schema.org/draft-07/schema#", title: "Kedge settings", ...SETTINGS_SCHEMA };
  const withoutOwnKeywords = (key, value) => (key === "trimmed" ? undefined : value);
  writeFileSync(path, `${JSON.stringify(schema, withoutOwnKeywords, 2)}\n`);
}
