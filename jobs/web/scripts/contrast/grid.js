import { FAINT, INK } from "../common/palette.js";
import { add, fittedNames, group, text, textWidth } from "../common/svg.js";

/**
 * Names the rows of a grid of square cells at its left and the columns under it, where the cells
 * are large enough. Returns the `cell`'s side, the grid's `left` edge, the `height` of it all, and
 * whether it is `named`.
 */
export function namedGrid(g, rows, columns, { width, largestCell, font }) {
  const cut = (names) => fittedNames(names, width / 4, font);
  const longest = (names) => 8 + d3.max(cut(names), (name) => textWidth(name, font));
  const left = longest(rows);
  const cell = Math.min(largestCell, (width - left - 16) / Math.max(rows.length, columns.length));
  const bottom = rows.length * cell;
  if (cell < 7) {
    return { left, cell, height: bottom, named: false };
  }
  const size = Math.min(font, cell);
  const labels = add(g, "g", { class: "names", "font-size": size, "text-anchor": "end" });
  const middle = (i) => (i + 0.5) * cell + size / 3;
  cut(rows).forEach((name, i) => text(labels, name, left - 5, middle(i)));
  cut(columns).forEach((name, i) =>
    text(labels, name, -bottom - 5, left + middle(i), { transform: "rotate(-90)" }),
  );
  return { left, cell, height: bottom + longest(columns), named: true };
}

/**
 * Draws the blocks as a lower triangle. `look(block)` gives a cell's `fill`, `tip`, and the `label`
 * that it bears if all have room. Returns the `cells`, the `height`, and `frame(block, inset, style)`,
 * which draws a rectangle in a block's cell.
 */
export function blockGrid(g, { blocks, members }, width, look) {
  const names = [...members.keys()];
  const { left, cell, height } = namedGrid(g, names, names, { width, largestCell: 60, font: 12 });
  const cells = group(g, left, 0);
  const marks = group(g, left, 0).attr("pointer-events", "none");
  const corner = ({ first, second }) =>
    d3.sort([first, second].map((name) => cell * names.indexOf(name)));
  const box = (block, inset) => {
    const [x, y] = corner(block);
    const gap = Math.min(inset, cell / 4);
    return { x: x + gap, y: y + gap, width: cell - 2 * gap, height: cell - 2 * gap };
  };
  const looks = blocks.map((block) => ({ block, ...look(block) }));
  const roomy = cell >= 14 && looks.every(({ label }) => textWidth(label, 11) + 8 <= cell);
  for (const { block, fill, label, tip } of looks) {
    add(cells, "rect", { class: "block", ...box(block, 0), fill, stroke: FAINT })
      .datum(block)
      .append("title")
      .text(tip);
    if (roomy && label) {
      const [x, y] = corner(block);
      text(marks, label, x + cell / 2, y + cell / 2 + 4, {
        "text-anchor": "middle",
        "font-size": 11,
        fill: d3.lab(fill).l < 55 ? "#ffffff" : INK,
      });
    }
  }
  const frame = (block, inset, style) => add(marks, "rect", { ...box(block, inset), ...style });
  return { cells: cells.selectChildren(), height, frame };
}
