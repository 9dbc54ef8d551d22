import { count, plural } from "../common/format.js";
import { colourBar } from "../common/shading.js";
import { group, heading } from "../common/svg.js";
import { blockGrid } from "../contrast/grid.js";

const HEADING = 28;
const SIGNS = [
  { title: "Positive effects", has: ({ strength }) => strength > 0, tint: d3.interpolateReds },
  { title: "Negative effects", has: ({ strength }) => strength <= 0, tint: d3.interpolateBlues },
];
const SIZES = [{ title: "Differences", has: () => true, tint: d3.interpolatePurples }];

/** Draws how many of some edges lie in each block, in a panel for each sign. Returns the height. */
export function drawTallies(g, edges, overview, width) {
  const { blocks, networks, signed } = overview;
  const keyOf = (...names) => JSON.stringify(d3.sort(names));
  const byBlock = d3.group(edges, ({ from, to }) => keyOf(networks[from], networks[to]));
  const tally = (block, { has }) =>
    (byBlock.get(keyOf(block.first, block.second)) ?? []).filter(has).length;
  const kinds = signed ? SIGNS : SIZES;
  const most = d3.max(d3.cross(blocks, kinds, (block, kind) => tally(block, kind) / block.pairs));
  const columns = width >= 700 ? kinds.length : 1;
  const room = Math.min(520, width / columns);
  let height = 0;
  kinds.forEach((kind, i) => {
    const panel = group(g, (i % columns) * room, Math.floor(i / columns) * height);
    heading(panel, `${kind.title}: ${plural(edges.filter(kind.has).length, "edge")}`, 4, 18, room);
    const colour = d3.scaleSequential([0, 100 * (most || 1)], kind.tint);
    const drawn = blockGrid(group(panel, 0, HEADING), overview, room, (block) => {
      const own = tally(block, kind);
      return {
        fill: own === 0 ? "#ffffff" : colour((100 * own) / block.pairs),
        label: own === 0 ? "" : count(own),
        tip: `${block.title}: ${count(own)} of ${plural(block.pairs, "pair")}`,
      };
    });
    const bottom = HEADING + drawn.height;
    colourBar(group(panel, 16, bottom + 6), colour, room - 32, "Percent of the block's pairs");
    height = bottom + 60;
  });
  return (kinds.length / columns) * height;
}
