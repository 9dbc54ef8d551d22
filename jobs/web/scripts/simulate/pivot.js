import { fixed } from "../common/format.js";
import { STRENGTH, fallsShort, keyOf, valueText } from "../simulate/summary.js";

const measure = (title, key, digits) => ({ title, key, digits });

export const MEASURES = {
  interval: [measure("Prob.", "coverage", 3), measure("Length", "length", 2)],
  randomised: [
    measure("Prob.", "randomised_coverage", 3),
    measure("Length", "randomised_length", 2),
  ],
  property: [measure("Size", "size", 3), measure("Power", "power", 3)],
};

/**
 * Lays out summary rows as the paper's tables are: the `down` factors on the left, and for each
 * value of `across` a column for each measure. Rows that share their first factor form a block.
 *
 * A cell is `{text}`, with `short` for too low a coverage and `repaired`.
 */
export function pivot(rows, down, across, measures) {
  const values = [...new Set(rows.map((row) => row[across.key]))];
  const lines = d3.groups(rows, (row) => keyOf(row, down)).map(([, own]) => own);
  const blocks = d3.groups(lines, ([row]) => (down.length > 1 ? row[down[0].key] : null));
  return {
    down,
    measures,
    spans: values.map((value) =>
      across === STRENGTH
        ? { text: `μ = ${valueText(value)}`, tex: `$\\mu = ${value ?? "-"}$` }
        : { text: value },
    ),
    blocks: blocks.map(([, members]) =>
      members.map((own, i) => ({
        labels: down.map(({ key }, k) =>
          k === 0 && i > 0 && down.length > 1 ? "" : valueText(own[0][key]),
        ),
        cells: values.flatMap((value) => {
          const row = own.find((candidate) => candidate[across.key] === value);
          return measures.map((column, k) => cell(row, column, k === measures.length - 1));
        }),
      })),
    ),
  };
}

function cell(row, { key, digits }, last) {
  return {
    text: fixed(row?.[key] ?? null, digits),
    short: key === "coverage" && row !== undefined && fallsShort(row),
    repaired: last && Boolean(row?.repaired),
  };
}

/** What the marks in a table mean, for those that it has. */
export function marksNote({ blocks }) {
  const cells = blocks.flat().flatMap((line) => line.cells);
  return [
    cells.some(({ short }) => short) &&
      "Bold: under the nominal level by more than Monte Carlo error.",
    cells.some(({ repaired }) => repaired) &&
      "†: the precision matrix's diagonal was raised to make it positive definite.",
  ].filter(Boolean);
}
