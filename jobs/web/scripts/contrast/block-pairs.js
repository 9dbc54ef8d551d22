import { figure } from "../common/figure.js";
import { capitalised, fixed } from "../common/format.js";
import { areaKey, legend } from "../common/legend.js";
import { MUTED } from "../common/palette.js";
import { colourBar, shading } from "../common/shading.js";
import { add, fitted, group, heading, text } from "../common/svg.js";
import { numberColumn, table } from "../common/table.js";
import { namedGrid } from "../contrast/grid.js";
import { pairMeasure } from "../contrast/overview.js";
import { CERTIFIED, UNKNOWN, dot, grid, readout } from "../infer/cells.js";
import { ofStatistics } from "../infer/pair-values.js";
import { pairIndex } from "../infer/result.js";

const HEADING = 44;

/** The pairs of the open block, as a matrix and a table. They are in the measure that was compared. */
export function showBlockPairs(section, result, state) {
  const { differences, nodes, overview } = result;
  const { between, limit, name, words } = ofStatistics(differences.z, result);
  const colour = shading(limit, overview.signed);
  const certified = new Set(
    result.edges.filter((edge) => edge.certified).map(({ from, to }) => pairIndex(from, to)),
  );
  const measure = pairMeasure(differences);
  const namesOf = (own) => own.map((node) => nodes[node].name);
  const sides = ({ first, second }) => [second, first].map((each) => overview.members.get(each));
  const pairsOf = (block) => {
    const [rows, columns] = sides(block);
    return d3
      .cross(rows.keys(), columns.keys(), (row, column) => {
        const [from, to] = [columns[column], rows[row]];
        const isCertified = from !== to && certified.has(pairIndex(from, to));
        return { row, column, from, to, z: between(from, to), certified: isCertified };
      })
      .filter(({ z }) => z !== undefined);
  };

  const title = "The open block's pairs";
  const redraw = figure(section.select(".beside"), "block-pairs", title, (g, width) => {
    const { block } = state;
    const [rows, columns] = sides(block);
    const names = [rows, columns].map(namesOf);
    heading(g, `Pairs: ${block.title}`, 4, 16, width - 8);
    const body = group(g, 0, HEADING);
    const { left, cell, height, named } = namedGrid(body, ...names, {
      width,
      largestCell: 36,
      font: 10,
    });
    const axes = named ? "" : `. Rows: ${block.second}; columns: ${block.first}`;
    text(g, fitted(capitalised(measure) + axes, width - 8), 4, 33, { fill: MUTED });
    const cells = group(body, left, 0).attr("class", "cells");
    add(cells, "rect", { width: columns.length * cell, height: rows.length * cell, fill: UNKNOWN });
    const zAt = (row, column) => between(rows[row], columns[column]);
    const fill = (row, column) => colour(zAt(row, column));
    grid(cells, { rows: rows.length, columns: columns.length, cell, fill });
    readout(cells, cell, ...names, (row, column) => fixed(zAt(row, column) ?? null, 1));
    const marked = cell >= 7 ? pairsOf(block).filter((pair) => pair.certified) : [];
    marked.forEach(({ row, column }) => dot(cells, (column + 0.5) * cell, (row + 0.5) * cell));
    colourBar(group(g, 16, HEADING + height + 8), colour, width - 32, name);
    const grey = differences.z ? block.first === block.second && "Diagonal" : "Not stored";
    const keys = [grey && areaKey(grey, { fill: UNKNOWN }), marked.length > 0 && CERTIFIED];
    return {
      ...legend(g, keys.filter(Boolean), { width, height: HEADING + height + 58 }),
      caption: `The ${words} of ${differences.z ? "each pair" : "the certified and witness pairs only"}, for ${measure}. ${differences.compare === "partial" ? "The block was tested on plain correlations, so the two need not agree; with --compare correlation, the pairs are plain too." : "A block can differ although no single pair is certified."}`,
    };
  });

  const fill = table(section.select(".pairs"), {
    label: title,
    columns: [
      { title: "From", value: ({ from }) => nodes[from].name },
      { title: "To", value: ({ to }) => nodes[to].name },
      numberColumn(
        `z, for ${measure}`,
        ({ z }) => z,
        (z) => fixed(z, 1),
      ),
      { title: "Status", value: (pair) => (pair.certified ? "certified" : "not certified") },
    ],
    empty: "None of its pairs is certified or lies in a witness. pairs.csv has them all.",
    page: 6,
  });
  state.watch(["block"], () => {
    const { block } = state;
    redraw();
    section.select(".pairs summary").text(`List the pairs: ${block.title}`);
    const once = pairsOf(block).filter(({ from, to }) => block.first !== block.second || from < to);
    fill(d3.sort(once, ({ z }) => -Math.abs(z)));
  });
}
