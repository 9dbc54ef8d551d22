import { INK } from "../common/palette.js";
import { add } from "../common/svg.js";

const VECTOR_CELLS = 60;

/** The colour of a cell without a value. */
export const UNKNOWN = "#d9d9d9";

/** The legend's key for a dot. */
export const CERTIFIED = { label: "Certified edge", swatch: (key) => dot(key, 0, 0) };

function square(g, row, column, cell, side, fill) {
  const [x, y] = [column, row].map((i) => ((i + 0.5) * cell - side / 2).toFixed(2));
  add(g, "rect", { x, y, width: side.toFixed(2), height: side.toFixed(2), fill });
}

/** Draws each cell that `fill(row, column)` has a colour for. */
export function grid(g, cells) {
  (cells.rows * cells.columns > VECTOR_CELLS ** 2 ? image : squares)(g, cells);
}

/** A small matrix is vectors throughout. */
function squares(g, { rows, columns, cell, fill }) {
  const layer = add(g, "g", { "shape-rendering": "crispEdges" });
  for (const [row, column] of d3.cross(d3.range(rows), d3.range(columns))) {
    const colour = fill(row, column);
    if (colour) {
      square(layer, row, column, cell, cell + 0.02, colour);
    }
  }
}

/** The cells of the edges alone, large enough to see. */
export function edgeCells(g, { cell, fill, edgePlaces }) {
  for (const { row, column } of edgePlaces) {
    square(g, row, column, cell, Math.max(cell, 2), fill(row, column));
  }
}

/** A large matrix is a bitmap. Each cell is a block of pixels, as some viewers blur bitmaps. */
function image(g, { rows, columns, cell, fill }) {
  const block = Math.ceil(700 / Math.max(rows, columns));
  const [width, height] = [columns * block, rows * block];
  const bitmap = new ImageData(width, height);
  const pixels = new Uint32Array(bitmap.data.buffer);
  const pixelOf = new Map([[undefined, 0]]);
  for (let y = 0; y < height; y++) {
    for (let column = 0; column < columns; column++) {
      const colour = fill(Math.floor(y / block), column);
      if (!pixelOf.has(colour)) {
        const { r, g: green, b } = d3.rgb(colour);
        pixelOf.set(colour, new Uint32Array(Uint8Array.of(r, green, b, 255).buffer)[0]);
      }
      const first = y * width + column * block;
      pixels.fill(pixelOf.get(colour), first, first + block);
    }
  }
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d").putImageData(bitmap, 0, 0);
  add(g, "image", { width: columns * cell, height: rows * cell, "xlink:href": canvas.toDataURL() });
}

export function dot(g, cx, cy) {
  add(g, "circle", { cx, cy, r: 2.2, fill: INK, stroke: "#ffffff", "stroke-width": 0.7 });
}

/** Gives the cells a tooltip, from the names of their rows and columns. */
export function readout(cells, cell, rows, columns, wordsAt) {
  const tip = cells.append("title");
  const place = (offset, names) =>
    Math.max(0, Math.min(names.length - 1, Math.floor(offset / cell)));
  cells.on("pointermove", (event) => {
    const [x, y] = d3.pointer(event);
    const [row, column] = [place(y, rows), place(x, columns)];
    tip.text(`${rows[row]} – ${columns[column]}: ${wordsAt(row, column)}`);
  });
}
