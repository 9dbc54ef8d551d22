import { line, point } from "../common/chart.js";
import { figure } from "../common/figure.js";
import { fixed } from "../common/format.js";
import { legend, lineKey, pointKey, seriesKey } from "../common/legend.js";
import { REFERENCE } from "../common/palette.js";
import { MOST_ROWS, forest, omitted, paddedScale, subscripts } from "../simulate/forest.js";
import { fallsShort, labelOf, monteCarlo } from "../simulate/summary.js";

/** One procedure's coverage in each cell, with its Monte Carlo error. */
export function showCoverage(section, study, state) {
  const redraw = figure(section, "coverage", "Coverage in each cell", (g, width) => {
    const { subject, procedure } = state;
    const all = subject.rows.filter((row) => row.procedure === procedure);
    const rows = all.slice(0, MOST_ROWS);
    const errors = rows.map(({ coverage, repetitions }) => monteCarlo(coverage, repetitions));
    const scale = paddedScale([...errors.flat(), 1, ...rows.map(({ alpha }) => 1 - 1.5 * alpha)]);
    const step = rows.length > 12 ? 15 : 22;
    const { size, area, y } = forest(g, Math.min(width, 720), {
      title: `${subject.title}: ${procedure}`,
      labels: rows.map((row) => labelOf(row, subject.factors)),
      x: { scale, label: "Coverage" },
      step,
    });
    subscripts(g);
    const nominal = rows.flatMap(({ alpha }, i) =>
      [-step / 2, step / 2].map((dy) => [scale(1 - alpha), y(i) + dy]),
    );
    line(area, nominal, REFERENCE);
    const style = { ...study.styleOf(procedure), dash: null, width: 1.3 };
    rows.forEach((row, i) => {
      const bar = errors[i].map((end) => [scale(end), y(i)]);
      line(area, bar, style);
      point(area, [scale(row.coverage), y(i)], { ...style, hollow: fallsShort(row) })
        .append("title")
        .text(`${fixed(row.coverage, 3)} (standard error ${fixed(row.coverage_se, 3)})`);
    });
    const keys = [
      seriesKey("Coverage and Monte Carlo error", style),
      lineKey("Nominal", REFERENCE),
    ];
    if (rows.some(fallsShort)) {
      keys.push(pointKey("Under the nominal level", { ...style, hollow: true }));
    }
    return {
      ...legend(g, keys, size),
      caption: `The share of repetitions whose interval held the truth. Bars are 95% Wilson intervals for that share, so about one in forty would lie wholly under the line even if the coverage were exactly nominal.${omitted(all.length, MOST_ROWS)}`,
    };
  });
  state.watch(["subject", "procedure"], redraw);
}
