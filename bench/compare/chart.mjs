import { formatNumber } from "../support/report.mjs";

// Mid-tones on no background, which read on both light and dark pages.
const [INK, AHEAD, BEHIND] = ["#737d89", "#1f9d8b", "#dd6b33"];
const [WIDTH, TOP, ROW] = [800, 64, 25];
// On each side of the plot there is room for the number at the end of the longest bar.
const [PLOT_LEFT, PLOT_RIGHT, VALUES_LEFT] = [290, 510, 580];

/** One bar for each judged figure, from parity to Kedge's ratio, on a scale where half and double are equally long. */
export function drawChart(figures) {
  const doublings = figures.flatMap(({ ratio, target }) => [ratio || 1, target ?? 1]).map(Math.log2);
  const [low, high] = [Math.min(-1, ...doublings), Math.max(1, ...doublings)];
  const x = (ratio) => Math.round(PLOT_LEFT + ((Math.log2(ratio) - low) / (high - low)) * (PLOT_RIGHT - PLOT_LEFT));
  const bottom = TOP + figures.length * ROW;
  const height = bottom + 28;
  const step = high - low > 6 ? 2 : 1;
  const first = Math.ceil(low / step) * step;
  const ticks = Array.from({ length: (high - first) / step + 1 }, (_, index) => 2 ** (first + index * step));

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`,
    `  role="img" font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13" fill="${INK}">`,
    "<title>Kedge's cost as a ratio to the leading peer's. Lower is better.</title>",
    text(8, 20, "Kedge's cost as a ratio to the leading peer's", 'font-size="16" font-weight="600"'),
    text(x(1) - 8, TOP - 10, "← lighter", `text-anchor="end" font-weight="600" fill="${AHEAD}"`),
    text(x(1) + 8, TOP - 10, "heavier →", `font-weight="600" fill="${BEHIND}"`),
    text(VALUES_LEFT, TOP - 10, "Kedge vs the peer", 'font-weight="600"'),
    ...ticks.flatMap((tick) => [
      `<path d="M${x(tick)} ${TOP}V${bottom}" stroke="${INK}" opacity="${tick === 1 ? 1 : 0.2}"/>`,
      text(x(tick), bottom + 18, tick < 1 ? `1/${1 / tick}` : `${tick}×`, 'text-anchor="middle" font-size="12"'),
    ]),
    ...figures.flatMap((figure, index) => row(figure, x, TOP + index * ROW + 12)),
    marker(VALUES_LEFT + 4, bottom + 14),
    text(VALUES_LEFT + 14, bottom + 18, "the target, at most", 'font-size="12"'),
    "</svg>\n",
  ].join("\n");
}

function row({ label, unit, leader, target, values, ratio }, x, y) {
  const name = text(8, y + 4, label);
  if (!ratio) return [name, text(VALUES_LEFT, y + 4, "failed", `fill="${BEHIND}"`)];
  const ahead = ratio <= 1;
  const fill = `fill="${ahead ? AHEAD : BEHIND}"`;
  const [left, right] = [x(ratio), x(1)].sort((a, b) => a - b);
  const mark = target ? x(target) : x(1);
  // The number stands past the bar's end, and past a marker that would lie under it.
  const side = ahead ? -1 : 1;
  const gap = (mark - x(ratio)) * side;
  const end = (gap > 0 && gap < 48 ? mark : x(ratio)) + 8 * side;
  return [
    name,
    `<rect x="${left}" y="${y - 7}" width="${Math.max(right - left, 1)}" height="14" rx="2" ${fill}/>`,
    ...(target ? [marker(mark, y)] : []),
    text(end, y + 4, `${ratio.toFixed(2)}×`, `text-anchor="${ahead ? "end" : "start"}" font-weight="600" ${fill}`),
    text(VALUES_LEFT, y + 4, `${formatNumber(values.Kedge)} vs ${formatNumber(values[leader])} ${unit}, ${leader}`),
  ];
}

function marker(x, y) {
  return `<path d="M${x} ${y - 5}l4 5-4 5-4-5z" fill="#fff" stroke="#444c56"/>`;
}

function text(x, y, content, attributes = "") {
  return `<text ${`x="${x}" y="${y}" ${attributes}`.trim()}>${content}</text>`;
}
