// No test may see the developer's keys, settings or sessions.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

const PERSONAL = /_API_KEY$|_TOKEN$|^(AWS|GOOGLE|ANTHROPIC|OPENAI|AZURE|OTEL|PI|XDG)_|^KEDGE_(?!TEST_)/;
for (const name of Object.keys(process.env)) if (PERSONAL.test(name)) delete process.env[name];

const home = realpathSync(mkdtempSync(join(tmpdir(), "kedge-home-")));
process.env.HOME = home;
process.env.USERPROFILE = home;
afterAll(() => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
