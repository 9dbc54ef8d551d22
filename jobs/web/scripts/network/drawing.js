import { lineKey, pointKey } from "../common/legend.js";
import { fixed, plural } from "../common/format.js";
import { BLUE, CATEGORIES, FAINT, INK, MUTED } from "../common/palette.js";
import { add } from "../common/svg.js";
import { VIEWS, anatomicalLayout } from "../network/anatomy.js";
import { componentColours, neighbours } from "../network/components.js";
import { labelNodes } from "../network/labels.js";
import { graphLayout } from "../network/layout.js";

const NAME_ALL = 80;
const DASH = "4 3";
const HALO = { colour: "#f7cf7a", width: 8 };

const SIGNS = { positive: "#b2182b", negative: "#2166ac" };

export const ENCODINGS = [
  ["component", "Coloured by component"],
  ["degree", "Sized by degree"],
];

/** The layouts on offer, anatomical ones first if any node has a position. */
export function viewsOf(nodes) {
  return [...(nodes.some(({ centre }) => centre) ? VIEWS : []), ["graph", "By connections"]];
}

/**
 * Returns a function that draws networks on these nodes and gives the height it used. Positions
 * depend on `allEdges` and the frame alone, so they hold still from one scene to the next.
 *
 * A scene has `series` (the edge sets from the lowest level to this one, which is last), `faint`
 * and `structure` (edges), and the reader's `view` and `encoding`.
 */
export function networkPainter(nodes, allEdges) {
  let byConnections = null;
  const overall = neighbours(nodes.length, allEdges).map((list) => list.length);
  const small = nodes.length <= NAME_ALL;

  return (g, scene, width, tallest) => {
    const margin = nodes.length <= 300 ? 28 : 10;
    const { positions, height, spacing } =
      scene.view === "graph"
        ? (byConnections ??= graphLayout(nodes.length, allEdges))(width, tallest, margin)
        : anatomicalLayout(g, nodes, scene.view, width, tallest);
    const edges = scene.series.at(-1);
    const unit = Math.max(
      nodes.length <= 400 ? 2.8 : 1.8,
      Math.min(6, spacing / (small ? 4.5 : scene.view === "graph" ? 5.5 : 7)),
    );
    const degrees = neighbours(nodes.length, edges).map((list) => list.length);
    const growth = Math.min(1, 4 / (d3.max(overall) || 1));
    const sized = (degree) => unit * Math.sqrt(0.4 + 0.8 * growth * degree);
    const plain = (degree) => (small || degree > 0 ? unit : 0.6 * unit);
    const sizeOf = scene.encoding === "degree" ? sized : plain;
    const colours =
      scene.encoding === "component"
        ? componentColours(nodes.length, scene.series)
        : degrees.map((degree) => (degree > 0 ? BLUE : null));

    drawEdges(g, scene, nodes, positions, Math.min(1, unit / (small ? 5 : 7)));
    const dots = add(g, "g", { class: "nodes", "stroke-width": Math.min(1, unit / 4) });
    nodes.forEach(({ name, network }, i) => {
      const [cx, cy] = positions[i].map((value) => value.toFixed(1));
      const paint = { fill: colours[i] ?? "#ffffff", stroke: colours[i] ? INK : "#777777" };
      add(dots, "circle", { cx, cy, r: sizeOf(degrees[i]).toFixed(2), ...paint })
        .append("title")
        .text(`${name}${network ? ` (${network})` : ""}: ${plural(degrees[i], "edge")} drawn`);
    });
    const roomy = small || (scene.view === "graph" && spacing >= 32);
    labelNodes(g, named(roomy ? overall : degrees, scene.structure, roomy), {
      names: nodes.map(({ name }) => name),
      positions,
      radius: (i) => sizeOf(overall[i]),
      edges: allEdges,
      width,
      height,
    });
    return { height, nodeKeys: nodeKeys(scene.encoding, d3.max(overall), sized) };
  };
}

/** All nodes if there is room; otherwise a small structure's nodes, or else the hubs. */
function named(degrees, structure, roomy) {
  const byDegree = d3.sort(d3.range(degrees.length), (i) => -degrees[i]);
  const ends = new Set(structure.flatMap(({ from, to }) => [from, to]));
  if (roomy) {
    return byDegree;
  }
  return ends.size > 0 && ends.size <= 30
    ? [...ends]
    : byDegree.slice(0, 10).filter((i) => degrees[i] > 1);
}

function drawEdges(g, scene, nodes, positions, weight) {
  const segment = (layer, { from, to }, attributes) => {
    const [x1, y1, x2, y2] = [...positions[from], ...positions[to]].map((v) => v.toFixed(1));
    return add(layer, "line", { x1, y1, x2, y2, ...attributes });
  };
  const halos = add(g, "g", {
    class: "structure",
    stroke: HALO.colour,
    "stroke-width": Math.max(4.5, 10 * weight),
    "stroke-linecap": "round",
  });
  scene.structure.forEach((edge) => segment(halos, edge));
  const faint = add(g, "g", { class: "faint", stroke: FAINT, "stroke-width": 0.4 + 0.5 * weight });
  scene.faint.forEach((edge) => segment(faint, edge));
  // Thousands of opaque lines would merge into one blot.
  const opacity = Math.min(1, Math.max(0.15, 1200 / (scene.series.at(-1).length || 1))).toFixed(2);
  const strong = add(g, "g", { class: "edges", stroke: "#333333", "stroke-opacity": opacity });
  for (const edge of scene.series.at(-1)) {
    const evidence = Math.min(1, scene.effects ? (edge.z / 8) ** 2 : Math.abs(edge.strength));
    segment(strong, edge, {
      stroke: scene.signed ? SIGNS[edge.strength > 0 ? "positive" : "negative"] : null,
      "stroke-width": (weight * (0.9 + 3 * evidence)).toFixed(2),
      "stroke-dasharray": edge.certified ? null : DASH,
    })
      .append("title")
      .text(`${nodes[edge.from].name} – ${nodes[edge.to].name}: ${fixed(edge.strength, 3)}`);
  }
}

function nodeKeys(encoding, most, sized) {
  const alone = pointKey("No edge shown", { colour: MUTED, hollow: true });
  if (most === 0) {
    return [alone];
  }
  if (encoding === "component") {
    const swatch = (g) =>
      [-8, 0, 8].forEach((cx, i) => add(g, "circle", { cx, r: 3.8, fill: CATEGORIES[i] }));
    return [{ label: "Components (colours repeat)", swatch }, alone];
  }
  const sizes = [...new Set([1, Math.ceil(most / 2), most])].map((degree) => ({
    label: `Degree ${degree}`,
    swatch: (g) => add(g, "circle", { r: sized(degree), fill: BLUE }),
  }));
  return [...sizes, alone];
}

/** The legend's keys for edges. */
export function edgeKeys({ structure, signed }) {
  const signs = signed ? Object.entries(SIGNS) : [];
  return [
    ...signs.map(([sign, colour]) => lineKey(`A ${sign} effect`, { colour, width: 2 })),
    lineKey("Witness edge, also certified", { colour: "#333333", width: 2 }),
    lineKey("Witness edge, not certified", { colour: "#333333", width: 2, dash: DASH }),
    lineKey("Other certified edge", { colour: FAINT, width: 1.2 }),
    ...(structure.length > 0 ? [lineKey("What shows the finding", HALO)] : []),
  ];
}
