import { axis } from "../common/chart.js";
import { FAINT } from "../common/palette.js";
import { add, group, text } from "../common/svg.js";

/** Colours for values up to a limit: blue to red if they have a sign, and purple for sizes. */
export function shading(limit, signed = true) {
  return signed
    ? d3.scaleDiverging([limit, 0, -limit], d3.interpolateRdBu)
    : d3.scaleSequential([0, limit], d3.interpolatePurples);
}

/** Draws a shading's key, centred in a width. It is 50 high. */
export function colourBar(g, colour, room, name) {
  const width = Math.min(room, 300);
  const bar = group(g, (room - width) / 2, 0).attr("shape-rendering", "crispEdges");
  const scale = d3.scaleLinear(d3.extent(colour.domain()), [0, width]);
  for (const x of d3.range(0, width, 3)) {
    const fill = colour(scale.invert(x + 1.5));
    add(bar, "rect", { x, width: Math.min(3.5, width - x), height: 10, fill });
  }
  add(bar, "rect", { width, height: 10, fill: "none", stroke: FAINT });
  axis(group(bar, 0, 10), d3.axisBottom(scale), scale.ticks(5));
  text(bar, name, width / 2, 43, { "text-anchor": "middle" });
}
