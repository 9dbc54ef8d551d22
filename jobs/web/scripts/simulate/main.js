import { menu } from "../common/controls.js";
import { count, fixed, listed, plural, short } from "../common/format.js";
import { methods } from "../common/methods.js";
import { choices, listFindings, listWarnings, start } from "../common/page.js";
import { seriesStyle } from "../common/palette.js";
import { invariantTerms } from "../common/terms.js";
import { showCoverage } from "../simulate/coverage.js";
import { showLength } from "../simulate/length.js";
import { showMeasures } from "../simulate/measures.js";
import { showProcedures } from "../simulate/procedures.js";
import { showSizes } from "../simulate/sizes.js";
import { fallsShort, layoutOf, readSummary } from "../simulate/summary.js";
import { showTable } from "../simulate/tables.js";

start((stored) => {
  const rows = readSummary(stored);
  const procedures = [...new Set(rows.map(({ procedure }) => procedure))];
  const properties = new Set(stored.cells.flatMap((cell) => cell.properties ?? []));
  const subjects = d3
    .groups(rows, ({ invariant }) => invariant)
    .map(([name, own]) => ({
      name,
      title: invariantTerms(name).title,
      isProperty: properties.has(name),
      rows: own,
      ...layoutOf(own),
    }));
  const study = {
    procedures,
    styleOf: (procedure) => seriesStyle(procedures.indexOf(procedure)),
  };
  const state = choices({ subject: subjects[0], procedure: procedures[0] });
  const invariants = subjects.map((subject) => [subject, subject.title]);
  for (const id of ["findings", "sizes", "table", "coverage", "length", "procedures"]) {
    menu(d3.select(`#${id} .controls`), "Invariant", state, "subject", invariants);
  }
  const offered = d3.zip(procedures, procedures);
  for (const id of ["table", "coverage"]) {
    menu(d3.select(`#${id} .controls`), "Procedure", state, "procedure", offered);
  }

  d3.select("#overview").text(`${size(stored.cells)}, ${plural(procedures.length, "procedure")}.`);
  listWarnings(d3.select("#findings .warnings"), stored.warnings);
  state.watch(["subject"], () => listFindings(findings(state.subject)));
  showSizes(d3.select("#sizes"), state);
  showTable(d3.select("#table"), state);
  showCoverage(d3.select("#coverage"), study, state);
  showLength(d3.select("#length"), study, state);
  showProcedures(d3.select("#procedures"), study, state);
  showMeasures(d3.select("#measures"), state);
  methods(d3.select("#methods"), stored.paragraph, stored.provenance);
});

function size(cells) {
  const repetitions = new Set(d3.extent(cells, (cell) => cell.repetitions));
  return `${plural(cells.length, "cell")} of ${[...repetitions].map(count).join(" to ")} repetitions`;
}

function findings({ title, rows }) {
  const sentences = d3
    .groups(rows, ({ procedure }) => procedure)
    .map(([procedure, own]) => {
      const total = d3.sum(own, ({ repetitions }) => repetitions);
      const pooled = d3.sum(own, ({ coverage, repetitions }) => coverage * repetitions) / total;
      const lowest = d3.min(own, ({ coverage }) => coverage);
      const under = own.filter(fallsShort).length;
      return `“${procedure}” covered the truth in ${fixed(pooled, 3)} of ${count(total)} intervals. Its lowest coverage is ${fixed(lowest, 3)}, and ${under === 0 ? "none" : count(under)} of ${count(own.length)} ${under > 1 ? "are" : "is"} under the nominal level by more than Monte Carlo error.`;
    });
  const nominal = new Set(rows.map(({ alpha }) => short(1 - alpha, 6)));
  return [`${title}, at a nominal coverage of ${listed(nominal)}:`, ...sentences];
}
