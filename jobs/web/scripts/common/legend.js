import { beyond, line, point } from "../common/chart.js";
import { add, group, text, textWidth, wrapped } from "../common/svg.js";

const SWATCH = 24;
const LINE = 17;

/**
 * Draws keys in rows under a drawing of the given size, and returns the size of both. A key is
 * `{label, swatch}`, where `swatch(g)` draws around the origin.
 */
export function legend(parent, keys, { width, height }) {
  const g = parent.append("g").attr("class", "legend");
  let [x, y] = [4, height + 14];
  for (const { label, swatch } of keys) {
    const lines = wrapped(label, width - SWATCH - 14);
    const length = SWATCH + 6 + d3.max(lines, (words) => textWidth(words));
    if (x > 4 && (x + length > width || lines.length > 1)) {
      [x, y] = [4, y + LINE + 2];
    }
    swatch(group(g, x + SWATCH / 2, y));
    lines.forEach((words, i) => text(g, words, x + SWATCH + 6, y + 4 + i * LINE));
    y += (lines.length - 1) * LINE;
    x += lines.length > 1 ? width : length + 20;
  }
  return { width, height: y + 14 };
}

export function lineKey(label, style) {
  const ends = [-SWATCH / 2, SWATCH / 2].map((x) => [x, 0]);
  return { label, swatch: (g) => line(g, ends, style) };
}

export function pointKey(label, style) {
  return { label, swatch: (g) => point(g, [0, 0], style) };
}

export function seriesKey(label, style) {
  const parts = [lineKey(label, style), pointKey(label, style)];
  return { label, swatch: (g) => parts.forEach((part) => part.swatch(g)) };
}

export function areaKey(label, attributes) {
  const box = { x: -SWATCH / 2, y: -6, width: SWATCH, height: 12 };
  return { label, swatch: (g) => add(g, "rect", { ...box, ...attributes }) };
}

export function beyondKey(style) {
  return { label: "An end beyond the axis", swatch: (g) => beyond(g, [0, -3], style) };
}
