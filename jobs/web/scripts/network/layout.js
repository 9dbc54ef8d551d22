import { components, distancesFrom, neighbours } from "../network/components.js";

const LINK = 30;
const GAP = 34;

/**
 * Lays out each component of a graph, once and without chance, and returns a function from a
 * frame's width and greatest height to `{positions, height, spacing}`.
 */
export function graphLayout(size, edges) {
  const lists = neighbours(size, edges);
  const shapes = components(lists).map((members) => shape(members, lists));
  return (width, tallest, margin) => {
    const room = [width - 2 * margin, tallest - 44];
    const scaleOf = (packing) =>
      Math.min(room[0] / (packing.width || 1), room[1] / (packing.height || 1), 2.4);
    const area = d3.sum(shapes, (box) => (box.width + GAP) * (box.height + GAP));
    const widths = d3.range(0.3, 3, 0.1).map((share) => share * Math.sqrt(area));
    const upright = shapes.map((box) => (room[1] > room[0] ? turned(box) : box));
    const packings = widths.reverse().map((limit) => shelved(upright, limit));
    const packing = d3.greatest(packings, scaleOf);
    const scale = scaleOf(packing);
    const left = (width - scale * packing.width) / 2;
    const positions = new Array(size);
    for (const { node, x, y } of packing.points) {
      positions[node] = [left + scale * x, 22 + scale * y];
    }
    return { positions, height: scale * packing.height + 44, spacing: scale * LINK };
  };
}

function shape(members, lists) {
  const points = members.map((node) => ({ node, x: 0, y: 0 }));
  if (members.length > 1) {
    spread(points, lists);
    relax(points, lists);
    level(points);
  }
  const [left, right] = d3.extent(points, ({ x }) => x);
  const [top, bottom] = d3.extent(points, ({ y }) => y);
  return {
    points: points.map(({ node, x, y }) => ({ node, x: x - left, y: y - top })),
    width: right - left,
    height: bottom - top,
  };
}

/** Starts from the distances to four far-apart nodes, which leaves chains and grids untangled. */
function spread(points, lists) {
  const poles = [];
  let pole = [...distancesFrom(points[0].node, lists).keys()].at(-1);
  while (poles.length < 4) {
    poles.push(distancesFrom(pole, lists));
    pole = d3.greatest(points, ({ node }) => d3.min(poles, (from) => from.get(node))).node;
  }
  const jitter = d3.randomLcg(0.5);
  for (const point of points) {
    const [a, b, c, d] = poles.map((from) => from.get(point.node));
    point.x = (LINK * (a - b + jitter())) / 2;
    point.y = (LINK * (c - d + jitter())) / 2;
  }
}

function relax(points, lists) {
  const links = points.flatMap(({ node }) =>
    lists[node].filter((other) => other > node).map((target) => ({ source: node, target })),
  );
  const ticks = Math.round(Math.max(40, Math.min(points.length * 15, 30_000 / points.length)));
  const springs = d3.forceLink(links).id(({ node }) => node);
  d3.forceSimulation(points)
    .stop()
    .alphaDecay(1 - 0.01 ** (1 / ticks))
    .force("links", springs.distance(LINK))
    .force("apart", d3.forceManyBody().strength(-50).theta(1.1))
    // A slight pull to the middle curls long chains, which would otherwise set the scale.
    .force("x", d3.forceX().strength(0.02))
    .force("y", d3.forceY().strength(0.02))
    .tick(ticks);
}

/** Turns a shape so that its longest axis is horizontal; a short chain stays on a slant. */
function level(points) {
  const [cx, cy] = [d3.mean(points, ({ x }) => x), d3.mean(points, ({ y }) => y)];
  const moment = (term) => d3.sum(points, ({ x, y }) => term(x - cx, y - cy));
  const axis = Math.atan2(
    moment((x, y) => 2 * x * y),
    moment((x, y) => x * x - y * y),
  );
  const angle = (points.length <= 4 ? 0.6 : 0) - axis / 2;
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  for (const point of points) {
    [point.x, point.y] = [point.x * cos - point.y * sin, point.x * sin + point.y * cos];
  }
}

function turned({ points, width, height }) {
  return {
    points: points.map(({ node, x, y }) => ({ node, x: y, y: x })),
    width: height,
    height: width,
  };
}

/** Sets shapes in rows no longer than a limit. Small ones stack up beside a tall one. */
function shelved(shapes, limit) {
  const points = [];
  let [top, bottom, width] = [0, -GAP, 0];
  let column = null;
  for (const box of shapes) {
    const fits = (x) => x + box.width <= limit;
    if (column === null || column.y + box.height > bottom || !fits(column.x)) {
      const x = column === null ? Infinity : column.right + GAP;
      if (!fits(x)) {
        top = bottom + GAP;
      }
      column = { x: fits(x) ? x : 0, y: top, right: 0 };
    }
    for (const { node, x, y } of box.points) {
      points.push({ node, x: column.x + x, y: column.y + y });
    }
    column.right = Math.max(column.right, column.x + box.width);
    bottom = Math.max(bottom, column.y + box.height);
    width = Math.max(width, column.right);
    column.y += box.height + GAP;
  }
  return { points, width, height: bottom };
}
