import {
  bandPath,
  beyond,
  levelAxis,
  line,
  panels,
  plot,
  point,
  stretches,
  wholeTicks,
} from "../common/chart.js";
import { short } from "../common/format.js";
import { areaKey, beyondKey, legend, lineKey, seriesKey } from "../common/legend.js";
import { MUTED } from "../common/palette.js";
import { add } from "../common/svg.js";
import { invariantTerms } from "../common/terms.js";

/** Draws the populations' intervals against the level, with a panel for each invariant. */
export function drawBands(g, width, populations) {
  const [{ result: first }] = populations;
  const names = [...new Set(first.bounds.map(({ invariant }) => invariant))];
  const size = panels(g, names, width, (panel, name, box) => band(panel, box, name, populations));
  const keys = [
    ...populations.map(({ name, style }) => seriesKey(`${name}: the estimate`, style)),
    lineKey(`${first.confidence} confidence interval`, { colour: MUTED, width: 3 }),
    areaKey("What follows between levels", { fill: MUTED, opacity: 0.25 }),
    ...(g.select(".beyond").empty() ? [] : [beyondKey({ colour: MUTED })]),
  ];
  return {
    ...legend(g, keys, size),
    caption: `Each invariant of the network of edges whose |${first.levelName}| exceeds the level μ. Where no estimate is drawn, only one end comes from the data. A gap between bands is not a test of a difference.`,
  };
}

function band(panel, box, name, populations) {
  const curves = populations.map(({ result }) =>
    d3.sort(
      result.bounds.filter(({ invariant }) => invariant === name),
      ({ level }) => level,
    ),
  );
  const all = curves.flat();
  const most = d3.max(all, ({ value, estimate }) => Math.max(value ?? 0, estimate ?? 0));
  const top = Math.min(all[0].range.high ?? Infinity, Math.ceil(1.4 * most) + 2);
  const scale = d3.scaleLinear([-0.03 * top, 1.08 * top], []);
  const { title, unit } = invariantTerms(name);
  const x = levelAxis(populations[0].result.levels);
  const y = { scale, label: unit, ticks: wholeTicks(scale).filter((tick) => tick <= top) };
  const { area, marks } = plot(panel, box, { title, x, y });
  const isOff = (value) => value === null || value > top;
  const place = (value) => (isOff(value) ? 0 : scale(value));
  curves.forEach((curve, i) => {
    const { style } = populations[i];
    const aside = (curve.length === 1 ? 30 : 5) * (i - (curves.length - 1) / 2);
    const across = ({ level }) => x.scale(level) + aside;
    // An invariant is monotone in the level, so between two it lies within both intervals' span.
    const steps = stretches(curve, across).map(({ from, to, ends }) => [
      from,
      to,
      d3.max(ends, ({ lower }) => place(lower)),
      d3.min(ends, ({ upper }) => place(upper)),
    ]);
    add(area, "path", {
      class: "band",
      d: bandPath(steps),
      fill: style.colour,
      "fill-opacity": 0.14,
    });
    for (const bound of curve) {
      const bar = add(marks, "g", { class: "interval" });
      bar
        .append("title")
        .text(`${populations[i].name}, level ${short(bound.level, 6)}: ${bound.summary}`);
      const ends = [bound.lower, bound.upper].map((end) => [across(bound), place(end)]);
      line(bar, ends, { colour: style.colour, width: 2.4 }).attr("stroke-linecap", "round");
      if (isOff(bound.upper)) {
        beyond(bar, [across(bound), -2], style);
      }
    }
    const at = curve.map((bound) =>
      bound.bothEnds && !isOff(bound.estimate) ? [across(bound), place(bound.estimate)] : null,
    );
    line(marks, at, { ...style, width: 1 });
    at.filter(Boolean).forEach((spot) => point(marks, spot, style));
  });
}
