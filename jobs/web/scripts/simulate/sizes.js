import { line, panels, plot, point } from "../common/chart.js";
import { figure } from "../common/figure.js";
import { count, fixed, short } from "../common/format.js";
import { legend, lineKey, seriesKey } from "../common/legend.js";
import { REFERENCE, seriesStyle } from "../common/palette.js";
import { PROCEDURE, keyOf, labelOf } from "../simulate/summary.js";

const MEASURES = [
  { key: "length", title: "Width of the interval", label: "Mean width" },
  { key: "edges_found", title: "Edges found", label: "Share of the true edges" },
  { key: "coverage", title: "Coverage", label: "Share of the intervals" },
];

/** Width, edges found and coverage against n, where a study's cells differ in that alone. */
export function showSizes(section, state) {
  const { factors, rows } = state.subject;
  const keys = factors.map(({ key }) => key).filter((key) => key !== "level");
  if (keys.join() !== "n") {
    section.remove();
    return;
  }
  const unit = rows[0].cohort?.includes(", rows ") ? "People" : "Rows";
  const procedures = new Set(rows.map(({ procedure }) => procedure)).size > 1;
  const apart = [{ key: "level", name: "level" }, ...(procedures ? [PROCEDURE] : [])];
  const redraw = figure(section, "sizes", "What each size gives", (g, width) => {
    const series = d3
      .groups(state.subject.rows, (row) => keyOf(row, apart))
      .map(([, own]) => d3.sort(own, ({ n }) => n));
    const size = panels(g, MEASURES, width, (panel, measure, box) =>
      draw(panel, measure, box, series, unit),
    );
    const names = series.map(([row], i) => seriesKey(labelOf(row, apart), seriesStyle(i)));
    return {
      ...legend(
        g,
        [...names, lineKey(`Nominal coverage, ${short(1 - rows[0].alpha, 6)}`, REFERENCE)],
        size,
      ),
      caption: `${state.subject.title}: means over ${count(rows[0].repetitions)} repetitions. An edge is found if it is shown to be stronger than the level. Where the data give only one end, the interval runs to the end of the range.`,
    };
  });
  state.watch(["subject"], redraw);
}

function draw(panel, { key, title, label }, box, series, unit) {
  const all = series.flat();
  const sizes = [...new Set(all.map(({ n }) => n))];
  const known = (rows) => rows.filter((row) => Number.isFinite(row[key]));
  const top = key === "length" ? d3.max(known(all), (row) => row[key]) || 1 : 1;
  const bottom =
    key === "coverage"
      ? Math.min(
          0.9 - all[0].alpha,
          d3.min(all, (row) => row[key]),
        )
      : 0;
  const pad = 0.04 * (top - bottom);
  const x = {
    scale: d3.scaleLog([d3.min(sizes) / 1.1, d3.max(sizes) * 1.1], []),
    label: unit,
    ticks: sizes,
    format: count,
  };
  const y = { scale: d3.scaleLinear([bottom - pad, top + pad], []), label };
  const { area, marks, width } = plot(panel, box, { title, x, y });
  if (key === "coverage") {
    line(
      area,
      [0, width].map((end) => [end, y.scale(1 - all[0].alpha)]),
      REFERENCE,
    );
  }
  series.map(known).forEach((rows, i) => {
    const points = rows.map((row) => [x.scale(row.n), y.scale(row[key])]);
    line(marks, points, seriesStyle(i));
    rows.forEach((row, k) =>
      point(marks, points[k], seriesStyle(i))
        .append("title")
        .text(`${count(row.n)}: ${fixed(row[key], 2)}`),
    );
  });
}
