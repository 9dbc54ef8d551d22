import { fittedNames, text, textWidth } from "../common/svg.js";

const SIZE = 11;

/**
 * Names nodes in the order given, each where it covers no node or other name and crosses the
 * fewest edges. A name with no room is left out.
 */
export function labelNodes(g, order, { names, positions, radius, edges, width, height }) {
  const taken = positions.map(([x, y], i) => box(x, y, 2 * radius(i), 2 * radius(i)));
  const onEdges = d3.quadtree(edges.length > 400 ? [] : edges.flatMap((e) => along(e, positions)));
  const layer = g.append("g").attr("class", "labels").attr("font-size", SIZE);
  layer.attr("text-anchor", "middle").attr("pointer-events", "none");
  const cut = fittedNames(
    order.map((node) => names[node]),
    130,
    SIZE,
  );
  for (const [place, node] of order.entries()) {
    const words = cut[place];
    const free = around(positions[node], radius(node) + 2, textWidth(words, SIZE) + 2).filter(
      (spot) =>
        spot.left >= 0 &&
        spot.right <= width &&
        spot.top >= 0 &&
        spot.bottom <= height &&
        taken.every((other, i) => i === node || !overlap(spot, other)),
    );
    const best = d3.least(free, (spot) => pointsWithin(onEdges, spot));
    if (best) {
      taken.push(best);
      const at = [(best.left + best.right) / 2, best.bottom - 2.5];
      // The halo is a second copy, since many SVG editors ignore paint-order.
      text(layer, words, ...at, { stroke: "#ffffff", "stroke-width": 3, opacity: 0.8 });
      text(layer, words, ...at);
    }
  }
}

function box(x, y, width, height) {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}

function around([x, y], gap, width) {
  const directions = [[0, -1], [0, 1], [1, 0], [-1, 0], ...d3.cross([1, -1], [-1, 1])];
  return directions.map(([dx, dy]) => {
    const reach = dx && dy ? 0.7 * gap : gap;
    return box(x + dx * (reach + width / 2), y + dy * (reach + SIZE / 2), width, SIZE + 1);
  });
}

function overlap(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function along({ from, to }, positions) {
  const [[x0, y0], [x1, y1]] = [positions[from], positions[to]];
  const steps = Math.ceil(Math.hypot(x1 - x0, y1 - y0) / 5);
  return d3
    .range(1, steps)
    .map((i) => [x0 + ((x1 - x0) * i) / steps, y0 + ((y1 - y0) * i) / steps]);
}

function pointsWithin(tree, spot) {
  let found = 0;
  tree.visit((cell, left, top, right, bottom) => {
    if (cell.data && overlap(spot, box(...cell.data, 1, 1))) {
      found++;
    }
    return !overlap(spot, { left, top, right, bottom });
  });
  return found;
}
