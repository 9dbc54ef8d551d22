import { plot } from "../common/chart.js";
import { GRID, MUTED } from "../common/palette.js";
import { add, text } from "../common/svg.js";

const AXES = ["x, left to right (mm)", "y, back to front (mm)", "z, bottom to top (mm)"];
const PLANES = { axial: [0, 1], coronal: [0, 2], sagittal: [1, 2] };
const MARGIN = { top: 6, right: 12, bottom: 46, left: 54 };
const STEP = 14;

export const VIEWS = [
  ["axial", "Anatomical, from above"],
  ["coronal", "Anatomical, from behind"],
  ["sagittal", "Anatomical, from the right"],
];

/**
 * Draws axes and an outline for the regions' centres in one plane, and returns `{positions, height,
 * spacing}`. Nodes that the atlas does not place go in rows underneath.
 */
export function anatomicalLayout(g, nodes, view, width, tallest) {
  const plane = PLANES[view];
  const placed = nodes.filter(({ centre }) => centre);
  const domains = plane.map((i) => {
    const [low, high] = d3.extent(placed, ({ centre }) => centre[i]);
    const pad = 0.08 * (high - low) + 1;
    return [low - pad, high + pad];
  });
  const spans = domains.map(([low, high]) => high - low);
  const border = [MARGIN.left + MARGIN.right, MARGIN.top + MARGIN.bottom];
  const scale = Math.min((width - border[0]) / spans[0], (tallest - border[1]) / spans[1]);
  const size = { width: scale * spans[0] + border[0], height: scale * spans[1] + border[1] };
  const left = (width - size.width) / 2;
  const [x, y] = plane.map((i, k) => ({ scale: d3.scaleLinear(domains[k], []), label: AXES[i] }));
  const frame = add(g, "g", { transform: `translate(${left},0)` });
  const { area } = plot(frame, size, { title: "", x, y, margin: MARGIN });
  const project = ({ centre }) => [x.scale(centre[plane[0]]), y.scale(centre[plane[1]])];
  const hull = d3.polygonHull(placed.map(project));
  if (hull) {
    add(area, "path", {
      d: d3.line().curve(d3.curveCatmullRomClosed)(hull),
      fill: GRID,
      stroke: GRID,
      "stroke-width": 20,
      opacity: 0.45,
    });
  }

  const perRow = Math.max(1, Math.floor((size.width - border[0]) / STEP));
  let unplaced = 0;
  const positions = nodes.map((node) => {
    if (node.centre) {
      const [px, py] = project(node);
      return [left + MARGIN.left + px, MARGIN.top + py];
    }
    const [column, row] = [unplaced % perRow, Math.floor(unplaced++ / perRow)];
    return [left + MARGIN.left + STEP * (column + 0.5), size.height + 28 + STEP * row];
  });
  if (unplaced > 0) {
    text(frame, "No position in the atlas", MARGIN.left, size.height + 12, { fill: MUTED });
  }
  return {
    positions,
    height: size.height + (unplaced > 0 ? 30 + STEP * Math.ceil(unplaced / perRow) : 0),
    spacing: scale * Math.sqrt((spans[0] * spans[1]) / placed.length),
  };
}
