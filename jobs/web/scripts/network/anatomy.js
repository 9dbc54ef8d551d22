import { plot } from "../common/chart.js";
import { GRID, MUTED } from "../common/palette.js";
import { add, text } from "../common/svg.js";

const AXES = ["x, left to right (mm)", "y, back to front (mm)", "z, bottom to top (mm)"];
const PLANES = { axial: [0, 1], coronal: [0, 2], sagittal: [1, 2] };
const MARGIN = { top: 6, right: 12, bottom: 46, left: 54 };
const STEP = 12;

export const VIEWS = [
  ["axial", "Anatomical, from above"],
  ["coronal", "Anatomical, from behind"],
  ["sagittal", "Anatomical, from the right"],
];

/**
 * Draws axes and an outline for the regions' centres in one plane, and returns `{positions, height,
 * spacing}`. Nodes that the atlas does not place go in columns at the right.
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
  const unplaced = nodes.length - placed.length;
  const columns = Math.min(8, Math.ceil(unplaced / 30));
  const aside = unplaced > 0 ? STEP * columns + 20 : 0;
  const scale = Math.min((width - aside - border[0]) / spans[0], (tallest - border[1]) / spans[1]);
  const size = { width: scale * spans[0] + border[0], height: scale * spans[1] + border[1] };
  const left = (width - aside - size.width) / 2;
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

  const rows = Math.ceil(unplaced / columns);
  const step = Math.min(2 * STEP, (size.height - border[1]) / (rows || 1));
  let next = 0;
  const positions = nodes.map((node) => {
    if (node.centre) {
      const [px, py] = project(node);
      return [left + MARGIN.left + px, MARGIN.top + py];
    }
    const [column, row] = [Math.floor(next / rows), next++ % rows];
    return [left + size.width + STEP * (column + 0.5), MARGIN.top + step * (row + 0.5)];
  });
  if (unplaced > 0) {
    text(frame, "No position in the atlas", size.height - MARGIN.bottom, 12 - size.width - aside, {
      "text-anchor": "end",
      fill: MUTED,
      transform: "rotate(90)",
    });
  }
  const spacing = scale * Math.sqrt((spans[0] * spans[1]) / placed.length);
  return { positions, height: size.height, spacing };
}
