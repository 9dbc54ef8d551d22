import { add } from "../common/svg.js";

function square(g, row, column, cell, side, fill) {
  const [x, y] = [column, row].map((i) => ((i + 0.5) * cell - side / 2).toFixed(2));
  add(g, "rect", { x, y, width: side.toFixed(2), height: side.toFixed(2), fill });
}

/** A small matrix is vectors throughout. */
export function squares(g, { size, cell, fill }) {
  const layer = add(g, "g", { "shape-rendering": "crispEdges" });
  for (const [row, column] of d3.cross(d3.range(size), d3.range(size))) {
    if (row !== column) {
      square(layer, row, column, cell, cell + 0.02, fill(row, column));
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
export function image(g, { size, cell, fill }) {
  const block = Math.ceil(700 / size);
  const side = size * block;
  const bitmap = new ImageData(side, side);
  const pixels = new Uint32Array(bitmap.data.buffer);
  const pixelOf = new Map([[undefined, 0]]);
  for (let y = 0; y < side; y++) {
    for (let column = 0; column < size; column++) {
      const colour = fill(Math.floor(y / block), column);
      if (!pixelOf.has(colour)) {
        const { r, g: green, b } = d3.rgb(colour);
        pixelOf.set(colour, new Uint32Array(Uint8Array.of(r, green, b, 255).buffer)[0]);
      }
      const first = y * side + column * block;
      pixels.fill(pixelOf.get(colour), first, first + block);
    }
  }
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  canvas.getContext("2d").putImageData(bitmap, 0, 0);
  add(g, "image", { width: size * cell, height: size * cell, "xlink:href": canvas.toDataURL() });
}
