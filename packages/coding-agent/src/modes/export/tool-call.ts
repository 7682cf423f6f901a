import { stripVTControlCharacters } from "node:util";
import type { AnyTool, ToolCall, ToolResultMessage } from "@kedge/agent-core";
import { isRecord } from "@kedge/agent-core/tools/coerce";
import { describeCall } from "@kedge/agent-core/tools/describe";
import { changesOf } from "@kedge/agent-core/tools/tool";
import { displayPath } from "../../paths.js";
import { compare } from "../../text/difference.js";
import { builtInTools } from "../../tools/sets.js";
import { renderContent } from "./content.js";
import { folded, type Html, html, preformatted } from "./html.js";

const LINE_KINDS: Record<string, string> = { "+": "added", "-": "removed", "@": "note", "\\": "note" };

/** A call with its result. It starts open if it failed or changed a file. */
export async function renderCall(
  call: Pick<ToolCall, "name" | "arguments">,
  result: ToolResultMessage | undefined,
  cwd: string,
): Promise<Html> {
  const tool = builtInTools.find(({ name }) => name === call.name) as AnyTool | undefined;
  const { title } = describeCall(tool, call, { cwd });
  const diff = await diffOf(result?.details, cwd);
  const problem = result ? result.isError && "failed" : "no result";
  const [verb = ""] = title.split(" ", 1);
  const subject = verb.toLowerCase() === call.name ? title.slice(verb.length + 1) : title;
  const summary = html`<b>${call.name}</b> ${subject}${problem && html` <i>${problem}</i>`}`;

  const exchange = [renderArguments(call.arguments), result && renderContent(result.content, renderOutput)];
  const body = diff
    ? [renderDiff(diff), folded("exchange", "Arguments and result", exchange, Boolean(problem))]
    : exchange;
  return folded(problem ? "call failed" : "call", summary, body, Boolean(diff || problem));
}

export function renderOutput(text: string): Html {
  return preformatted(stripVTControlCharacters(text));
}

function renderArguments(args: unknown): Html {
  const rows = Object.entries(isRecord(args) ? args : { arguments: args }).map(
    ([name, value]) =>
      html`<dt>${name}</dt><dd>${typeof value === "string" ? value : JSON.stringify(value, null, 2)}</dd>`,
  );
  return html`<dl>${rows}</dl>`;
}

/** The built-in tools store a diff. Others may only list their changes. */
async function diffOf(details: unknown, cwd: string): Promise<string> {
  if (isRecord(details) && typeof details.diff === "string") return details.diff;
  const differences = changesOf(details).map(({ path, oldText, newText }) =>
    compare(path, displayPath(path, cwd), typeof oldText === "string" ? oldText : null, newText),
  );
  return (await Promise.all(differences)).map(({ diff }) => diff).join("");
}

function renderDiff(diff: string): Html {
  const lines = diff.replace(/\r?\n$/, "").split(/\r?\n/);
  const isHeader = (at: number): boolean => lines[at]?.startsWith("--- ") === true && /^@@ /.test(lines[at + 2] ?? "");
  const rows = lines.map((line, at) => {
    const kind = isHeader(at) || isHeader(at - 1) ? "note" : LINE_KINDS[line.charAt(0)];
    return html`<span class="${kind}">${line}\n</span>`;
  });
  return html`<pre class="diff">${rows}</pre>`;
}
