import { stat } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import type { ContentBlock } from "@agentclientprotocol/sdk";
import { absolutePath } from "@kedge/coding-agent/paths";

const MENTION = /(?<=^|\s)@(?:"([^"\n]+)"|(\S+))/g;
const MAX_MENTIONS = 100;

/** A link for each `@path` that names a file or a folder. The agent reads it, under its own rules. */
export async function mentionedFiles(text: string, cwd: string): Promise<ContentBlock[]> {
  const names = new Set(Array.from(text.matchAll(MENTION), ([, quoted, bare]) => quoted ?? bare ?? ""));
  const links = [...names].slice(0, MAX_MENTIONS).map(async (typed): Promise<ContentBlock[]> => {
    for (const name of [typed, typed.replace(/[.,:;!?)]{1,5}$/, "")]) {
      const path = absolutePath(name, cwd);
      if (name && (await stat(path).catch(() => false)))
        return [{ type: "resource_link", name, uri: pathToFileURL(path).href }];
    }
    return [];
  });
  return (await Promise.all(links)).flat();
}
