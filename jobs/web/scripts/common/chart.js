import { GRID, INK } from "../common/palette.js";
import { add, group, heading, text } from "../common/svg.js";

const MARGIN = { top: 26, right: 18, bottom: 46, left: 54 };

/**
 * Lays out a panel for each item, in even rows, and returns the size of them all.
 * `draw(g, item, size)` fills one.
 */
export function panels(parent, items, width, draw, { least = 250, most = 520, height = 240 } = {}) {
  const rows = Math.ceil(items.length / Math.max(1, Math.floor(width / least)));
  const columns = Math.ceil(items.length / rows);
  const size = { width: Math.min(most, Math.floor(width / columns)), height };
  items.forEach((item, i) => {
    const g = group(parent, (i % columns) * size.width, Math.floor(i / columns) * height);
    draw(g.attr("class", "panel"), item, size);
  });
  return { width: columns * size.width, height: rows * height };
}

/** Whole numbers to mark on a linear scale. */
export function wholeTicks(scale, about = 5) {
  return scale.ticks(about).filter(Number.isInteger);
}

export function levelAxis(levels) {
  const [low, high] = d3.extent(levels);
  const scale = d3.scaleLinear([low - 0.04 * (high - low), high], []);
  return { scale, label: "Filtration level μ", ticks: levels.length === 1 ? levels : undefined };
}

/** A logarithmic axis from the least p-value to 1. */
export function pValueAxis(least, label) {
  const ticks = d3.range(0, Math.log10(least) - 0.01, -1).map((power) => 10 ** power);
  return { scale: d3.scaleLog([least / 1.6, 1.2], []), label, ticks };
}

/**
 * Draws a title and two labelled axes, and sets the scales' ranges. An axis is `{scale, label}`
 * with optional `ticks` and `format`. Returns the group to draw in, and its size.
 */
export function plot(parent, size, { title, x, y, margin: margins = {} }) {
  const margin = { ...MARGIN, ...margins };
  const width = size.width - margin.left - margin.right;
  const height = size.height - margin.top - margin.bottom;
  x.scale.range([0, width]);
  y.scale.range([height, 0]);
  const g = group(parent, margin.left, margin.top);
  heading(g, title, 0, -11, width + margin.right);

  const yTicks = y.ticks ?? y.scale.ticks(5);
  for (const tick of yTicks) {
    add(g, "line", { x2: width, y1: y.scale(tick), y2: y.scale(tick), stroke: GRID });
  }
  const area = g.append("g");
  const xTicks = x.ticks ?? x.scale.ticks(Math.max(3, Math.min(8, width / 50)));
  axis(group(g, 0, height), d3.axisBottom(x.scale), xTicks, x.format);
  axis(g.append("g"), d3.axisLeft(y.scale), yTicks, y.format);
  text(g, x.label, width / 2, height + 34, { "text-anchor": "middle" });
  text(g, y.label, -height / 2, 14 - margin.left, {
    "text-anchor": "middle",
    transform: "rotate(-90)",
  });
  return { area, marks: g.append("g"), width, height };
}

export function axis(g, generator, ticks, format = d3.format("~g")) {
  g.call(generator.tickValues(ticks).tickFormat(format).tickSize(4).tickSizeOuter(0));
  g.attr("font-size", 11).attr("font-family", null);
  g.selectAll("text").attr("fill", INK);
  g.selectAll("line, path").attr("stroke", INK);
}

/** Draws a line through some points, which breaks where one is null. */
export function line(parent, points, { colour, dash = null, width = 1.8, curve = d3.curveLinear }) {
  return add(parent, "path", {
    d: d3.line().defined(Boolean).curve(curve)(points),
    fill: "none",
    stroke: colour,
    "stroke-width": width,
    "stroke-dasharray": dash,
  });
}

/** Marks a point with a series' symbol. */
export function point(parent, [x, y], { colour, symbol = d3.symbolCircle, hollow = false }) {
  return add(parent, "path", {
    class: "point",
    d: d3.symbol(symbol, 30)(),
    transform: `translate(${x},${y})`,
    fill: hollow ? "#ffffff" : colour,
    stroke: colour,
    "stroke-width": 1.2,
  });
}

const ARROW = "M-4,6L0,0L4,6";

/** Marks an end that lies beyond the axis, with an arrow that points up unless it is turned. */
export function beyond(parent, [x, y], { colour, turn = 0 }) {
  return add(parent, "path", {
    class: "beyond",
    d: ARROW,
    transform: `translate(${x},${y}) rotate(${turn})`,
    fill: "none",
    stroke: colour,
    "stroke-width": 1.6,
  });
}

/** The outline of a stepped band, given `[from, to, low, high]` for each step. */
export function bandPath(steps) {
  const edges = steps.flatMap(([from, to, ...ends]) => [
    [from, ...ends],
    [to, ...ends],
  ]);
  return d3
    .area()
    .y0((edge) => edge[1])
    .y1((edge) => edge[2])(edges);
}

/** Each stretch between two levels, with the points at its ends. A single point gets a bar. */
export function stretches(points, across) {
  const [only] = points;
  return points.length === 1
    ? [{ from: across(only) - 10, to: across(only) + 10, ends: [only, only] }]
    : d3.pairs(points).map((ends) => ({ from: across(ends[0]), to: across(ends[1]), ends }));
}
