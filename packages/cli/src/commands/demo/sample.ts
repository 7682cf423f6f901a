import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import bill from "../../../demo/project/bill.mjs?text" with { type: "text" };
import test from "../../../demo/project/test.mjs?text" with { type: "text" };
import script from "../../../demo/recording.jsonl?text" with { type: "text" };

export const SAMPLE_FILES = { "bill.mjs": bill, "test.mjs": test };
export const TEST_COMMAND = "node test.mjs";

export interface Sample {
  /** A temporary folder that holds the other two. */
  root: string;
  project: string;
  recording: string;
}

export function unpackSample(): Sample {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "kedge-demo-")));
  const sample = { root, project: join(root, "project"), recording: join(root, "recording.jsonl") };
  mkdirSync(sample.project);
  for (const [name, text] of Object.entries(SAMPLE_FILES)) writeFileSync(join(sample.project, name), text);
  writeFileSync(sample.recording, script);
  return sample;
}
