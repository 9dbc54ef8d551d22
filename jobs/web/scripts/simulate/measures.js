import { fixed } from "../common/format.js";
import { table } from "../common/table.js";
import { fallsShort, labelOf } from "../simulate/summary.js";

const COLUMNS = [
  ["Truth", "truth", 1],
  ["Coverage", "coverage", 3],
  ["s.e.", "coverage_se", 3],
  ["Length", "length", 2],
  ["Oracle", "oracle_length", 2],
  ["False-edge rate", "false_edge_rate", 3],
  ["Edges found", "edges_found", 3],
  ["Size", "size", 3],
  ["Power", "power", 3],
  ["Failed", "failed", 0],
];

/** The chosen invariant's rows of summary.csv, to sort and search. */
export function showMeasures(section, state) {
  const holder = section.append("div");
  state.watch(["subject"], () => {
    const { title, rows, factors } = state.subject;
    const numbers = COLUMNS.filter(([, key]) => rows.some((row) => row[key] !== null)).map(
      ([name, key, digits]) => ({
        title: name,
        number: true,
        value: (row) => row[key],
        show: (value) => fixed(value, key === "truth" && Number.isInteger(value) ? 0 : digits),
      }),
    );
    holder.selectChildren().remove();
    holder
      .append("p")
      .attr("class", "note")
      .text(`${title}. Shaded rows are under the nominal level by more than Monte Carlo error.`);
    table(holder, {
      label: "All measures",
      search: "Find a row",
      flagged: fallsShort,
      columns: [
        { title: "Cell", wide: true, value: (row) => labelOf(row, factors) },
        { title: "Procedure", value: ({ procedure }) => procedure },
        ...numbers,
      ],
    })(rows);
  });
}
