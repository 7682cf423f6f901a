import { type Context, createContext, Script } from "node:vm";
import { Marked, type MarkedToken, type Token, type Tokens } from "marked";
import { type Html, html, preformatted } from "./html.js";

const TIMEOUT_MS = 1000;
const MAX_TIMEOUTS = 3;

/** HTML, links and images are not recognised, so they stay as they were written: an address is never hidden or loaded. */
const off = (): undefined => undefined;
const marked = new Marked({
  tokenizer: { html: off, tag: off, def: off, link: off, reflink: off, autolink: off, url: off, del: off },
});

/** Formats the replies of one page. */
export class Markdown {
  /** Some texts stall the parser, and only a script's timeout can interrupt it. */
  readonly #script = new Script("format(text)");
  readonly #context: Context = createContext({ format: (text: string) => render(marked.lexer(text)) });
  #failures = 0;

  render(text: string): Html {
    try {
      this.#context.text = text;
      if (this.#failures < MAX_TIMEOUTS)
        return html`${this.#script.runInContext(this.#context, { timeout: TIMEOUT_MS })}`;
    } catch {
      this.#failures++;
    }
    return html`<p>${text}</p>`;
  }
}

function render(tokens: Token[]): Html[] {
  return (tokens as MarkedToken[]).map(renderToken);
}

function renderToken(token: MarkedToken): Html {
  switch (token.type) {
    case "paragraph":
      return html`<p>${render(token.tokens)}</p>`;
    case "heading":
      return token.depth < 3 ? html`<h3>${render(token.tokens)}</h3>` : html`<h4>${render(token.tokens)}</h4>`;
    case "blockquote":
      return html`<blockquote>${render(token.tokens)}</blockquote>`;
    case "list":
      return renderList(token);
    case "table":
      return renderTable(token);
    case "code":
      return preformatted(token.text);
    case "hr":
      return html`<hr>`;
    case "codespan":
      return html`<code>${token.text}</code>`;
    case "strong":
      return html`<strong>${render(token.tokens)}</strong>`;
    case "em":
      return html`<em>${render(token.tokens)}</em>`;
    case "text":
      return html`${token.tokens ? render(token.tokens) : token.raw}`;
    case "space":
      return html``;
    default:
      return html`${token.raw}`;
  }
}

function renderList({ items, ordered, start }: Tokens.List): Html {
  const rows = items.map(
    ({ task, checked, tokens }) => html`<li>${task && (checked ? "☑ " : "☐ ")}${render(tokens)}</li>`,
  );
  return ordered ? html`<ol start="${start}">${rows}</ol>` : html`<ul>${rows}</ul>`;
}

function renderTable({ header, rows }: Tokens.Table): Html {
  const head = header.map(({ tokens }) => html`<th>${render(tokens)}</th>`);
  const body = rows.map((cells) => html`<tr>${cells.map(({ tokens }) => html`<td>${render(tokens)}</td>`)}</tr>`);
  return html`<table><tr>${head}</tr>${body}</table>`;
}
