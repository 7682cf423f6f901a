import type { UsageUpdate } from "@agentclientprotocol/sdk";
import { visibleWidth } from "@mariozechner/pi-tui";
import { type Control, labelOf, SHOWN_CATEGORIES } from "../agent/controls.js";
import { cyan, dim, red, yellow } from "../screen/style.js";
import { clip, oneLine } from "../screen/text.js";

const SEPARATOR = dim(" · ");

/** The mode, the model, the thinking level, the context in use and the cost, on as many rows as they need. */
export function footerRows(controls: Control[], usage: UsageUpdate | undefined, width: number): string[] {
  const [mode, model, thinking] = SHOWN_CATEGORIES.map((category) =>
    controls.find((control) => control.category === category),
  );
  const parts = [
    mode && cyan(oneLine(labelOf(mode))),
    model && oneLine(String(model.value)),
    thinking && thinking.choices.length > 1 && dim(`thinking ${oneLine(String(thinking.value))}`),
    usage && context(usage),
    usage?.cost && dim(cost(usage.cost)),
  ];
  const rows: string[] = [];
  for (const part of parts) {
    if (!part) continue;
    const joined = rows.at(-1) + SEPARATOR + part;
    if (rows.length > 0 && visibleWidth(joined) <= width) rows[rows.length - 1] = joined;
    else rows.push(clip(`  ${part}`, width));
  }
  return rows;
}

function context({ used, size }: UsageUpdate): string {
  const share = size > 0 ? used / size : 0;
  const paint = share >= 0.9 ? red : share >= 0.7 ? yellow : dim;
  return paint(`${tokens(used)}/${tokens(size)} (${Math.round(share * 100)}%)`);
}

function tokens(amount: number): string {
  const [divisor, unit] = amount >= 1e6 ? [1e6, "M"] : amount >= 1e3 ? [1e3, "k"] : [1, ""];
  return `${Number((amount / divisor).toPrecision(3))}${unit}`;
}

function cost({ amount, currency }: NonNullable<UsageUpdate["cost"]>): string {
  const figure = Number(amount).toFixed(amount > 0 && amount < 0.1 ? 3 : 2);
  return currency === "USD" ? `$${figure}` : `${figure} ${oneLine(String(currency))}`;
}
