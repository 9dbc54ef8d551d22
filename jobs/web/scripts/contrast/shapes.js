import { levelAxis, line, panels, plot, point, wholeTicks } from "../common/chart.js";
import { figure } from "../common/figure.js";
import { count, short } from "../common/format.js";
import { legend, seriesKey } from "../common/legend.js";
import { INK, REFERENCE, seriesStyle } from "../common/palette.js";
import { numberColumn, table } from "../common/table.js";
import { invariantTerms } from "../common/terms.js";

const DIFFERENCE = { colour: INK, symbol: d3.symbolDiamond };

/** How the invariants of two labels' networks differ, and the nodes whose degrees do. */
export function showShapes(section, { differences, confidence }) {
  if (!differences?.shapes) {
    section.remove();
    return;
  }
  const { labels, shapes } = differences;
  drawShapes(section, "shapes", differences, confidence);
  const interval = (title, of) =>
    numberColumn(
      title,
      (row) => of(row).lower,
      (_, row) => words(of(row)),
    );
  table(section, {
    label: "Nodes whose numbers of neighbours differ",
    empty: "No node's number of neighbours is shown to differ.",
    page: 8,
    columns: [
      { title: "Node", value: ({ name }) => name },
      numberColumn(
        "Level",
        ({ level }) => level,
        (level) => short(level, 6),
      ),
      interval(`Neighbours in ${labels[0]}`, ({ first }) => first),
      interval(`Neighbours in ${labels[1]}`, ({ second }) => second),
      interval("Difference", (row) => row),
    ],
  })(shapes.degrees);
}

function words({ lower, upper }) {
  return [...new Set([lower, upper])]
    .map((end) => (end === null ? "no end" : count(end)))
    .join(" to ");
}

/** Each invariant's intervals in the two networks, and beside them that of the difference. */
export function drawShapes(section, name, { labels, shapes }, confidence) {
  if (shapes.invariants.length === 0) {
    return;
  }
  const both = [
    { label: labels[0], of: ({ first }) => first, style: seriesStyle(0), aside: -4 },
    { label: labels[1], of: ({ second }) => second, style: seriesStyle(1), aside: 4 },
  ];
  const less = {
    label: `${labels[1]} less ${labels[0]}`,
    of: (row) => row,
    style: DIFFERENCE,
    aside: 0,
  };
  const items = d3
    .groups(shapes.invariants, (row) => row.name)
    .flatMap(([invariant, rows]) => {
      const { title, unit } = invariantTerms(invariant);
      return [
        { title, unit, rows, series: both },
        { title: "The difference", unit, rows, series: [less] },
      ];
    });
  figure(section, name, "How the networks' invariants differ", (g, width) => {
    const size = panels(g, items, Math.min(width, 900), draw, { least: 301, height: 210 });
    return {
      ...legend(
        g,
        [...both, less].map(({ label, style }) => seriesKey(label, style)),
        size,
      ),
      caption:
        `Each invariant of the network of edges stronger than the level μ. A bar for the difference holds with ${confidence} confidence, and shows one where it misses 0. For that, each network's bar has half of the chance of error. Symbols are estimates, which noise moves, and an arrow is an end beyond the axis. ${shapes.note}`.trim(),
    };
  })();
}

function draw(panel, { title, unit, rows, series }, box) {
  // The axis suits the levels with both ends. The end of a range would flatten those.
  const all = rows.flatMap((row) => series.map(({ of }) => of(row)));
  const sharp = all.filter(({ estimate }) => estimate !== null);
  const extent = (intervals) =>
    d3.extent([0, 1, ...intervals.flatMap(({ lower, upper }) => [lower, upper])]);
  const [least, most] = extent(all);
  const reach = sharp.length > 0 ? 2 * d3.max(extent(sharp), Math.abs) : Infinity;
  // No bar may lie wholly outside.
  const low = Math.min(Math.max(least, -reach), d3.min(all, ({ upper }) => upper) ?? 0);
  const high = Math.max(Math.min(most, reach), d3.max(all, ({ lower }) => lower) ?? 0);
  const pad = 0.08 * (high - low);
  const scale = d3.scaleLinear([low - pad, high + pad], []);
  const x = levelAxis(rows.map(({ level }) => level));
  const frame = plot(panel, box, { title, x, y: { scale, label: unit, ticks: wholeTicks(scale) } });
  if (series.length === 1) {
    line(
      frame.area,
      [0, frame.width].map((end) => [end, scale(0)]),
      REFERENCE,
    );
  }
  for (const [row, { label, of, style, aside }] of d3.cross(rows, series)) {
    const { lower, upper, estimate } = of(row);
    const across = x.scale(row.level) + aside;
    // A null lower end is minus infinity in a difference, unless that is shown to be infinite.
    const isAbove = series.length > 1 || (row.second.lower === null && row.first.upper !== null);
    const isBelow = series.length === 1 && row.first.lower === null && row.second.upper !== null;
    const below = lower === null || lower < low;
    const above = upper === null || upper > high;
    const bottom = below ? (lower === null && isAbove ? 0 : frame.height) : scale(lower);
    const top = above ? (upper === null && isBelow ? frame.height : 0) : scale(upper);
    line(
      frame.marks,
      [
        [across, bottom],
        [across, top],
      ],
      { colour: style.colour, width: 3 },
    )
      .attr("class", "interval")
      .attr("stroke-linecap", "round")
      .append("title")
      .text(`${label}, level ${short(row.level, 6)}: ${words(of(row))}`);
    for (const at of [below ? bottom : [], above ? top : []].flat()) {
      const back = at === 0 ? 7 : -7;
      line(
        frame.marks,
        [
          [across - 4, at + back],
          [across, at],
          [across + 4, at + back],
        ],
        { colour: style.colour },
      ).attr("class", "beyond");
    }
    if (estimate !== null) {
      point(frame.marks, [across, scale(estimate)], { ...style, hollow: true });
    }
  }
}
