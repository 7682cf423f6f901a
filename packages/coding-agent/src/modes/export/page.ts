import { deriveState } from "../../session/state.js";
import { holdsMessage } from "../../session/tree/entries.js";
import type { SessionManager } from "../../session/tree/session-manager.js";
import { Html, html } from "./html.js";
import { STYLE } from "./style.js";
import { readableTime, Transcript } from "./transcript.js";

/** How an earlier export is recognised, so it must never change. */
export const PAGE_START = '<!doctype html><html lang="en"><meta name="generator" content="Kedge session export">';

/** The whole branch that leads to the leaf, compacted history included. The page has no script and loads nothing. */
export async function renderPage(log: SessionManager): Promise<Buffer> {
  const title = log.getSessionName() || "Kedge session";
  const top = html`${new Html(PAGE_START)}
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
<header><h1>${title}</h1><dl>${facts(log)}</dl></header>
<main>
`;
  // In pieces, since a session with many images is longer than a string can be.
  const pieces = [Buffer.from(top.source)];
  for await (const { source } of new Transcript(log.getPath(), log.getCwd()).render()) pieces.push(Buffer.from(source));
  return Buffer.concat([...pieces, Buffer.from("</main></html>\n")]);
}

function facts(log: SessionManager): Html[] {
  const path = log.getPath();
  const { input, output, cacheRead, cacheWrite, cost } = deriveState(path).usage;
  const tokens = Number(input + output + cacheRead + cacheWrite);
  const elsewhere = log.getEntries().filter(holdsMessage).length - path.filter(holdsMessage).length;
  const rows = {
    Session: log.getSessionId(),
    Folder: log.getCwd(),
    Started: readableTime(log.getHeader().timestamp),
    Tokens: tokens > 0 && tokens.toLocaleString("en"),
    Cost: cost.total > 0 && `$${Number(cost.total).toFixed(4)}`,
    "Messages on other branches": elsewhere > 0 && `${elsewhere}, not shown`,
  };
  return Object.entries(rows).flatMap(([name, value]) => (value ? html`<dt>${name}</dt><dd>${value}</dd>` : []));
}
