import { axis } from "../common/chart.js";
import { GRID } from "../common/palette.js";
import { add, fittedNames, group, heading, text, textWidth } from "../common/svg.js";

/** More rows than this would be unreadable; the tables hold them all. */
export const MOST_ROWS = 150;

/**
 * Draws labelled rows over a horizontal axis `{scale, label}`, and sets the scale's range. Returns
 * the size, the group to draw in, and `y(i)`, the middle of a row.
 */
export function forest(g, width, { title, labels, x, step }) {
  const shown = fittedNames(labels, 0.46 * width, 11);
  const left = 12 + (d3.max(shown, (label) => textWidth(label, 11)) ?? 0);
  const [across, down] = [width - left - 18, step * labels.length];
  x.scale.range([0, across]);
  heading(g, title, 2, 14, width - 4);
  const area = group(g, left, 26);
  const y = (i) => (i + 0.5) * step;
  const ticks = x.scale.ticks(Math.max(2, Math.min(8, across / 60)));
  for (const tick of ticks) {
    add(area, "line", { x1: x.scale(tick), x2: x.scale(tick), y2: down, stroke: GRID });
  }
  shown.forEach((label, i) => {
    add(area, "line", { x2: across, y1: y(i), y2: y(i), stroke: GRID, "stroke-dasharray": "1 2" });
    text(area, label, -8, y(i) + 4, { "text-anchor": "end", "font-size": 11 });
  });
  axis(group(area, 0, down), d3.axisBottom(x.scale), ticks);
  const half = textWidth(x.label) / 2;
  text(area, x.label, Math.min(across / 2, across + 16 - half), down + 34, {
    "text-anchor": "middle",
  });
  return { size: { width, height: down + 70 }, area, y };
}

/** A linear scale over some values, with a margin. */
export function paddedScale(values, share = 0.04) {
  const [low = 0, high = 1] = d3.extent(values.filter(Number.isFinite));
  const pad = share * (high - low) || 0.5;
  return d3.scaleLinear([low - pad, high + pad], []);
}

export function omitted(total, most) {
  return total > most ? ` Only the first ${most} of ${total} are drawn.` : "";
}

/** Sets the μ of each label's kμ as a subscript. */
export function subscripts(g) {
  for (const node of g.selectAll("text")) {
    const [, before, after] = /^(.*\bk)μ( = .*)$/.exec(node.textContent) ?? [];
    if (before) {
      const label = d3.select(node).text(before);
      add(label, "tspan", { dy: 2.5, "font-size": "80%" }).text("μ");
      add(label, "tspan", { dy: -2.5 }).text(after);
    }
  }
}
