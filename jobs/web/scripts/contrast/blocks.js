import { menu } from "../common/controls.js";
import { figure } from "../common/figure.js";
import { count, listed, pStatement, plural, short } from "../common/format.js";
import { areaKey, legend } from "../common/legend.js";
import { choices } from "../common/page.js";
import { INK, ORANGE } from "../common/palette.js";
import { colourBar, shading } from "../common/shading.js";
import { group, heading } from "../common/svg.js";
import { numberColumn, table } from "../common/table.js";
import { showBlockPairs } from "../contrast/block-pairs.js";
import { blockGrid } from "../contrast/grid.js";
import { largestMean } from "../contrast/overview.js";
import { testColumns } from "../contrast/regions.js";

const MOST_NAMED = 5;
const HEADING = 28;
const DIFFERS = { fill: "none", stroke: INK, "stroke-width": 2.5 };
const OPEN = { fill: "none", stroke: ORANGE, "stroke-width": 2.5, "stroke-dasharray": "5 3" };

/** The blocks of plain correlations as a matrix and a table, and the pairs of the one that is open. */
export function showBlocks(section, result) {
  const { overview, confidence } = result;
  const { blocks, noun, signed } = overview;
  if (blocks.length === 0) {
    section.remove();
    return;
  }
  section.select(".lead").text(lead(overview, confidence));
  section.select(".note").text(note(result));
  const state = choices({ block: blocks[0] });
  const titles = blocks.map((each) => [each, each.title + (each.differs ? " (differs)" : "")]);
  menu(section.select(".controls"), "Open block", state, "block", titles);

  const name = signed ? "Mean effect" : "Size of the largest mean effect";
  const colour = shading(largestMean(blocks) || 1, signed);
  const redraw = figure(section.select(".beside"), "blocks", "The blocks", (g, width) => {
    heading(g, `Plain correlations, by ${noun}`, 4, 16, width - 8);
    const bottom = HEADING + draw(group(g, 0, HEADING), overview, colour, state, width);
    colourBar(group(g, 16, bottom + 6), colour, width - 32, `${name}, Fisher's z`);
    const keys = [areaKey("Shown to differ", DIFFERS), areaKey("Open", OPEN)];
    return {
      ...legend(g, keys, { width, height: bottom + 56 }),
      caption:
        "Click a block to open its pairs. Colours are estimates, with noise. A block can differ with a mean near 0, where some of its pairs rise and others fall.",
    };
  });
  // This figure's width is known only once the other stands beside it.
  showBlockPairs(section, result, state);
  state.watch(["block"], redraw);

  const effect = effectFormat(blocks, 3);
  const columns = [
    { title: "Block", value: ({ title }) => title },
    numberColumn("Pairs", ({ pairs }) => pairs, count),
    numberColumn("Differing, at least", ({ differingAtLeast }) => differingAtLeast, count),
    numberColumn(name, ({ meanEffect }) => meanEffect, effect),
    numberColumn(
      "Interval",
      ({ lower }) => lower,
      (_, block) => interval(block, effect),
    ),
    ...testColumns(({ pAdjusted }) => pAdjusted),
  ];
  table(section.select(".all"), { label: "Blocks", columns, page: 6 })(blocks);
}

function lead({ blocks }, confidence) {
  const found = blocks.filter(({ differs }) => differs).map(({ title }) => title);
  const all = plural(blocks.length, "block");
  if (found.length === 0) {
    const largest = largestMean(blocks);
    const unit = 10 ** (Math.floor(Math.log10(largest || 1)) - 1);
    return `None of the ${all} is shown to differ. With ${confidence} confidence, no block's mean effect is larger in size than ${short(Math.ceil(largest / unit) * unit)}.`;
  }
  const more = found.length - MOST_NAMED;
  const names = more > 0 ? [...found.slice(0, MOST_NAMED), `${count(more)} more`] : found;
  return `With ${confidence} confidence, plain correlations differ in ${count(found.length)} of the ${all}: ${listed(names)}.`;
}

function note({ overview, differences }) {
  return [
    `A block is the pairs between two ${overview.noun}s, or within one.`,
    differences.modules
      ? `No labels name networks, so the regions were grouped into ${plural(overview.members.size, "module")} by the mean matrix, without regard to the contrast. The table of regions lists them.`
      : "",
    `Blocks and regions concern plain correlations${differences.compare === "partial" ? ", which indirect paths move too, whereas single pairs are compared by partial correlation" : ""}.`,
    "The p-values are adjusted over all blocks. The counts hold together, and so do the intervals.",
  ].join(" ");
}

/** Draws the lower triangle, and returns its height. */
function draw(g, overview, colour, state, width) {
  const [brief, full] = [2, 3].map((digits) => effectFormat(overview.blocks, digits));
  const { cells, height, frame } = blockGrid(g, overview, width, (block) => ({
    fill: colour(block.meanEffect),
    label: brief(block.meanEffect),
    tip: described(block, full),
  }));
  cells.attr("cursor", "pointer").on("click", (event, block) => state.set({ block }));
  for (const block of overview.blocks.filter(({ differs }) => differs)) {
    frame(block, 1.25, { class: "differs", ...DIFFERS });
  }
  frame(state.block, 4.5, { fill: "none", stroke: "#ffffff", "stroke-width": 4 });
  frame(state.block, 4.5, OPEN);
  return height;
}

/** Writes all effects to the same place, at which the largest has so many digits. */
function effectFormat(blocks, digits) {
  const places = digits - 1 - Math.floor(Math.log10(largestMean(blocks) || 1));
  return d3.format(`.${Math.max(0, places)}f`);
}

function interval({ lower, upper }, effect) {
  return `${effect(lower)} to ${effect(upper)}`;
}

function described(block, effect) {
  const pairs = plural(block.pairs, "pair");
  const finding = block.differs
    ? `differs in at least ${count(block.differingAtLeast)} of ${pairs}`
    : `${pairs}, not shown to differ`;
  return `${block.title}: ${finding}; mean effect ${effect(block.meanEffect)} (${interval(block, effect)}), ${pStatement(block.pAdjusted, Infinity)}`;
}
