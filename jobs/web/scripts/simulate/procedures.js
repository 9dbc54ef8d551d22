import { line, panels, point } from "../common/chart.js";
import { figure } from "../common/figure.js";
import { legend, lineKey, pointKey } from "../common/legend.js";
import { MUTED, REFERENCE } from "../common/palette.js";
import { forest, paddedScale } from "../simulate/forest.js";
import { PROCEDURE } from "../simulate/summary.js";
import { paperTable } from "../simulate/tables.js";

const STEP = 36;
const VIEWS = [
  {
    title: "Coverage",
    label: "Coverage minus the nominal level",
    value: (row) => row.coverage - (1 - row.alpha),
  },
  {
    title: "Length",
    label: "Mean length minus the oracle's",
    value: (row) => (row.length ?? NaN) - row.oracle_length,
  },
];

/** All procedures on the same data: a point for each cell, then the numbers. */
export function showProcedures(section, study, state) {
  if (study.procedures.length < 2) {
    section.remove();
    return;
  }
  const redraw = figure(section, "procedures", "Procedures side by side", (g, width) => {
    const height = STEP * study.procedures.length + 76;
    const draw = (panel, view, box) => strip(panel, view, box.width, state.subject.rows, study);
    const size = panels(g, VIEWS, width, draw, { least: 340, height });
    const keys = [pointKey("One cell", { colour: MUTED }), lineKey("No difference", REFERENCE)];
    return {
      ...legend(g, keys, size),
      caption: `${state.subject.title}: every procedure saw the same data sets. The best is on or right of the line for coverage, and close to the line for length.`,
    };
  });
  const holder = section.append("div");
  state.watch(["subject"], () => {
    const { name, title, rows, factors, isProperty } = state.subject;
    redraw();
    paperTable(holder, `${name}-procedures`, {
      rows,
      down: factors,
      across: PROCEDURE,
      kind: isProperty ? "property" : "interval",
      title: `${title}, by procedure`,
    });
  });
}

function strip(g, { title, label, value }, width, rows, study) {
  const scale = paddedScale([0, ...rows.map(value)]);
  const labels = study.procedures;
  const { area, y } = forest(g, width, { title, labels, x: { scale, label }, step: STEP });
  const zero = [0, STEP * labels.length].map((end) => [scale(0), end]);
  line(area, zero, REFERENCE);
  labels.forEach((procedure, i) => {
    const values = rows.filter((row) => row.procedure === procedure).map(value);
    values.forEach((x, k) => {
      const aside = 0.6 * STEP * ((k + 0.5) / values.length - 0.5);
      if (Number.isFinite(x)) {
        point(area, [scale(x), y(i) + aside], study.styleOf(procedure)).attr("opacity", 0.6);
      }
    });
  });
}
