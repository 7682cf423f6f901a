import { VERSION } from "@kedge/agent-core/version.gen";

export async function run(): Promise<number> {
  process.stdout.write(`${VERSION}\n`);
  return 0;
}
