import { inert } from "../terminal-text.js";

/** Markup that `html` built. Nothing else reaches a page unescaped. */
export class Html {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** A template whose values are text, whatever a session file put there. Lists are joined; false and null are left out. */
export function html(markup: TemplateStringsArray, ...values: unknown[]): Html {
  return new Html(markup.reduce((source, next, index) => source + sourceOf(values[index - 1]) + next));
}

function sourceOf(value: unknown): string {
  if (value instanceof Html) return value.source;
  if (Array.isArray(value)) return value.map(sourceOf).join("");
  if (value === undefined || value === null || value === false) return "";
  const text = typeof value === "object" ? JSON.stringify(value) : String(value);
  return inert(text).replace(/[&<>"']/g, (character) => ENTITIES[character] as string);
}

/** Browsers drop a line feed that follows `<pre>`, but not one inside `<code>`. */
export function preformatted(text: unknown): Html {
  return html`<pre><code>${text}</code></pre>`;
}

export function folded(kind: string, summary: unknown, body: unknown, isOpen = false): Html {
  return html`<details class="${kind}"${isOpen && " open"}><summary>${summary}</summary>${body}</details>`;
}
