import { line, panels, plot, point } from "../common/chart.js";
import { figure } from "../common/figure.js";
import { fixed } from "../common/format.js";
import { legend, lineKey, pointKey, seriesKey } from "../common/legend.js";
import { INK } from "../common/palette.js";
import { MOST_ROWS, forest, omitted, paddedScale, subscripts } from "../simulate/forest.js";
import { keyOf, labelOf } from "../simulate/summary.js";

const ORACLE = { colour: INK, width: 1.2 };
const MOST_PANELS = 24;

/** Mean lengths against the strength, or cell by cell where the strength does not vary alone. */
export function showLength(section, study, state) {
  const redraw = figure(section, "length", "Mean length of the intervals", (g, width) => {
    const { subject } = state;
    const rows = subject.rows.filter(({ length }) => Number.isFinite(length));
    const scale = paddedScale(rows.flatMap((row) => [row.length, row.oracle_length]));
    const draw = subject.curves && rows.length > 0 ? againstStrength : byCell;
    const { size, keyFor, note } = draw(g, width, { ...subject, rows }, scale, study);
    subscripts(g);
    const keys = study.procedures.map((procedure) => keyFor(procedure, study.styleOf(procedure)));
    const infinite = rows.length < subject.rows.length ? " Unbounded lengths are not drawn." : "";
    return {
      ...legend(g, [...keys, lineKey("Oracle", ORACLE)], size),
      caption: `${subject.title}: the mean length of the interval. The oracle finds exactly the edges that are not weak, and bounds one end, so an interval with both can be shorter. A short interval is a merit only if its procedure holds its coverage.${note}${infinite}`,
    };
  });
  state.watch(["subject"], redraw);
}

function mark(g, row, at, style) {
  point(g, at, style)
    .append("title")
    .text(`${row.procedure}: ${fixed(row.length, 2)}; oracle ${fixed(row.oracle_length, 2)}`);
}

function againstStrength(g, width, { rows, curves }, scale, study) {
  const groups = d3.groups(rows, (row) => keyOf(row, curves)).map(([, own]) => own);
  const panel = (frame, own, box) => {
    const strengths = [...new Set(own.map(({ strength }) => strength))];
    const ticks = strengths.length <= 5 ? strengths : undefined;
    const x = { scale: paddedScale(strengths, 0.1), label: "Strength μ", ticks };
    const y = { scale, label: "Mean length" };
    const { marks } = plot(frame, box, { title: labelOf(own[0], curves), x, y });
    const sorted = d3.sort(own, ({ strength }) => strength);
    const at = (key) => (row) => [x.scale(row.strength), scale(row[key])];
    const oracle = sorted.filter((row) => Number.isFinite(row.oracle_length));
    line(marks, oracle.map(at("oracle_length")), ORACLE);
    for (const [procedure, series] of d3.groups(sorted, (row) => row.procedure).reverse()) {
      // Procedures often tie, so each is nudged sideways.
      const nudge = 4 * (study.procedures.indexOf(procedure) - (study.procedures.length - 1) / 2);
      const points = series.map(at("length")).map(([px, py]) => [px + nudge, py]);
      line(marks, points, study.styleOf(procedure));
      series.forEach((row, i) => mark(marks, row, points[i], study.styleOf(procedure)));
    }
  };
  const size = panels(g, groups.slice(0, MOST_PANELS), width, panel, { least: 170, height: 220 });
  return { size, keyFor: seriesKey, note: omitted(groups.length, MOST_PANELS) };
}

function byCell(g, width, { title, rows, factors }, scale, study) {
  const all = d3.groups(rows, (row) => keyOf(row, factors)).map(([, own]) => own);
  const cells = all.slice(0, MOST_ROWS);
  const step = 14 + 6 * study.procedures.length;
  const { size, area, y } = forest(g, Math.min(width, 720), {
    title,
    labels: cells.map(([row]) => labelOf(row, factors)),
    x: { scale, label: "Mean length" },
    step,
  });
  cells.forEach((own, i) => {
    if (Number.isFinite(own[0].oracle_length)) {
      const ends = [-0.4, 0.4].map((dy) => [scale(own[0].oracle_length), y(i) + dy * step]);
      line(area, ends, ORACLE);
    }
    own.forEach((row, k) => {
      const at = [scale(row.length), y(i) + 6 * (k - (own.length - 1) / 2)];
      mark(area, row, at, study.styleOf(row.procedure));
    });
  });
  return { size, keyFor: pointKey, note: omitted(all.length, MOST_ROWS) };
}
