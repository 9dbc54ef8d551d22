import { axis, beyond, levelAxis, line, panels, plot, point, wholeTicks } from "../common/chart.js";
import { menu } from "../common/controls.js";
import { figure } from "../common/figure.js";
import { count, short } from "../common/format.js";
import { areaKey, beyondKey, legend, lineKey, pointKey, seriesKey } from "../common/legend.js";
import { choices } from "../common/page.js";
import { BLUE, FAINT, INK, MUTED } from "../common/palette.js";
import { add, group, heading, text } from "../common/svg.js";
import { invariantTerms, side } from "../common/terms.js";

const OPEN = "The true value may lie anywhere that is not shaded, even beyond the end of the axis.";
const EXCLUDED = { fill: "#8c8c8c", "fill-opacity": 0.3 };
const ESTIMATE = { colour: INK, dash: "2 2", width: 1.4 };

/** Each invariant's bound against the level, or its interval where there is only one level. */
export function showBounds(section, result) {
  const curves = d3.groups(result.bounds, ({ invariant }) => invariant);
  if (curves.length === 0) {
    section.remove();
    return;
  }
  const state = choices({ only: null }, "bounds.");
  menu(section.select(".controls"), "Show", state, "only", [
    ...(curves.length > 1 ? [[null, "All invariants"]] : []),
    ...curves.map(([name, [{ title }]]) => [name, title]),
  ]);
  const many = result.levels.length > 1;
  const sure = result.confidence;
  const redraw = figure(section, "bounds", "Confidence bounds", (g, width) => {
    const chosen = curves
      .filter(([name]) => state.only === null || name === state.only)
      .map(([, bounds]) => d3.sort(bounds, ({ level }) => level));
    const size = many
      ? panels(g, chosen, width, (panel, bounds, box) => curve(panel, bounds, box, result))
      : panels(g, chosen, width, interval, { least: 320, height: 104 });
    const keys = [
      (many ? seriesKey : pointKey)(
        `${sure} confidence bound${many ? "" : ` at level ${short(result.levels[0], 6)}`}`,
        { colour: BLUE },
      ),
      areaKey("Ruled out", EXCLUDED),
      areaKey("Not ruled out", { fill: "#ffffff", stroke: FAINT }),
    ];
    if (chosen.flat().some(({ bothEnds }) => bothEnds)) {
      keys.push(lineKey("The estimate's own value", ESTIMATE));
    }
    if (chosen.flat().some(({ shown }) => !shown)) {
      keys.push(pointKey("Nothing ruled out", { colour: BLUE, hollow: true }));
    }
    if (!g.select(".beyond").empty()) {
      keys.push(beyondKey({ colour: BLUE, turn: many ? 0 : 90 }));
    }
    return { ...legend(g, keys, size), caption: caption(result, many) };
  });
  state.watch(["only"], redraw);
}

function caption(result, many) {
  const both = result.bounds.some(({ bothEnds }) => bothEnds);
  const sure = both
    ? `${result.confidence} confidence intervals`
    : `One-sided ${result.confidence} confidence bounds`;
  const scope = result.settings.simultaneous ? "They all hold together." : "Each holds on its own.";
  const steps = both
    ? "What edges show also holds at every lower level, and what absences show at every higher one"
    : "A bound also holds at every lower level";
  return many
    ? `${sure} on the network of edges whose |${result.levelName}| exceeds the level μ. ${scope} ${steps}, hence the steps. ${OPEN}`
    : `${sure} at level ${short(result.levels[0], 6)}. ${scope} ${OPEN}`;
}

/** An axis over the part of the range near the bounds. An unbounded end gets a place of its own. */
function valueAxis(bounds) {
  const { range, dataEnd, invariant } = bounds[0];
  const both = bounds.filter(({ bothEnds }) => bothEnds);
  // A far other end would squeeze all the rest into a corner.
  const reach =
    2 + 3 * (d3.max(bounds, ({ value, estimate }) => Math.max(value, estimate ?? 0)) ?? 0);
  const others = both.flatMap(({ other, estimate }) => [
    other === null ? null : Math.min(other, reach),
    estimate,
  ]);
  const [least = range.low, most = range.low] = d3.extent([
    ...bounds.map(({ value }) => value),
    ...others,
  ]);
  let [low, high] = [range.low, range.high ?? most + Math.max(2, Math.ceil(0.3 * most))];
  const informative = bounds.some(({ shown }) => shown);
  if (informative && dataEnd === "lower") {
    high = Math.min(high, Math.ceil((bounds.length + both.length > 1 ? 1.35 : 4) * most) + 1);
  } else if (informative && bounds.length > 1) {
    low = Math.max(low, Math.floor(least - 0.35 * (high - least)) - 1);
  }
  const pad = 0.04 * (high - low || 1);
  const scale = d3.scaleLinear([low - pad, high + pad], []).clamp(true);
  const open = range.high === null && dataEnd === "upper";
  const ticks = wholeTicks(scale).filter((tick) => !open || tick < high - 2 * pad);
  const [start, end] = dataEnd === "lower" ? [low - pad, high + pad] : [high + pad, low - pad];
  const [first, last] = dataEnd === "lower" ? [range.low, range.high] : [range.high, range.low];
  const place = (value) => scale(value ?? high);
  const isOff = (value) => (value === null ? !open : value > high);
  return {
    scale,
    label: invariantTerms(invariant).unit,
    ticks: open ? [...ticks, high] : ticks,
    format: (tick) => count(open && tick === high ? null : tick),
    place,
    isOff,
    sides: [
      {
        key: "value",
        curve: d3.curveStepBefore,
        edge: () => scale(start),
        rules: ({ value }) => value !== first,
        has: () => true,
      },
      {
        key: "other",
        curve: d3.curveStepAfter,
        edge: () => scale(end),
        rules: ({ other }) => other !== last,
        has: ({ bothEnds }) => bothEnds,
      },
    ],
  };
}

function describe(mark, bound) {
  mark.append("title").text(`Level ${short(bound.level, 6)}: ${bound.sentence}, ${bound.summary}`);
}

function curve(g, bounds, size, result) {
  const y = valueAxis(bounds);
  const x = levelAxis(result.levels);
  const both = bounds.filter(({ bothEnds }) => bothEnds);
  y.label = both.length > 0 ? y.label : `${y.label}, ${side(bounds[0].dataEnd)}`;
  const { area, marks } = plot(g, size, { title: bounds[0].title, x, y });
  const points = (some, key) =>
    some.map((bound) => (y.isOff(bound[key]) ? null : [x.scale(bound.level), y.place(bound[key])]));
  const sides = y.sides.filter((end) => bounds.some(end.has));
  for (const { key, curve: steps, edge, rules, has } of sides) {
    const own = bounds.filter(has);
    const shade = d3
      .area()
      .curve(steps)
      .x(({ level }) => x.scale(level))
      .y0(edge)
      .y1((bound) => (rules(bound) && !y.isOff(bound[key]) ? y.place(bound[key]) : edge()));
    add(area, "path", { class: "excluded", d: shade(own), ...EXCLUDED });
    const places = points(own, key);
    line(marks, places, { colour: BLUE, curve: steps }).attr("class", "bound");
    own.forEach((bound, i) =>
      describe(
        places[i]
          ? point(marks, places[i], { colour: BLUE, hollow: !rules(bound) })
          : beyond(marks, [x.scale(bound.level), 0], { colour: BLUE }),
        bound,
      ),
    );
  }
  if (both.length > 0) {
    line(marks, points(both, "estimate"), ESTIMATE).attr("class", "estimate");
    points(both, "estimate")
      .filter(Boolean)
      .forEach(([cx, cy]) => add(marks, "circle", { cx, cy, r: 1.8, fill: INK }));
  }
}

function interval(panel, [bound], size) {
  const x = valueAxis([bound]);
  const width = size.width - 28;
  x.scale.range([0, width]);
  const g = group(panel, 8, 26);
  heading(g, bound.title, 0, -9, width);
  text(g, bound.summary, width, -9, { "text-anchor": "end", fill: MUTED });
  add(g, "rect", { width, height: 24, fill: "none", stroke: FAINT });
  const upright = (at) => [0, 24].map((y) => [at, y]);
  for (const { key, edge, rules } of x.sides.filter(({ has }) => has(bound))) {
    const at = x.place(bound[key]);
    if (x.isOff(bound[key])) {
      describe(beyond(g, [width, 12], { colour: BLUE, turn: 90 }), bound);
      continue;
    }
    if (rules(bound)) {
      const [left, right] = d3.extent([at, edge()]);
      add(g, "rect", { class: "excluded", x: left, width: right - left, height: 24, ...EXCLUDED });
    }
    line(g, upright(at), { colour: BLUE });
    describe(point(g, [at, 12], { colour: BLUE, hollow: !rules(bound) }), bound);
  }
  if (bound.bothEnds && !x.isOff(bound.estimate)) {
    line(g, upright(x.place(bound.estimate)), ESTIMATE).attr("class", "estimate");
  }
  axis(group(g, 0, 24), d3.axisBottom(x.scale), x.ticks, x.format);
  text(g, x.label, width / 2, 57, { "text-anchor": "middle" });
}
