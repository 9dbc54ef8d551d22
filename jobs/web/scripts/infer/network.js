import { levelSlider, menu } from "../common/controls.js";
import { figure } from "../common/figure.js";
import { count, plural, short } from "../common/format.js";
import { legend } from "../common/legend.js";
import { group, heading } from "../common/svg.js";
import { pairMeasure } from "../contrast/overview.js";
import { drawTallies } from "../contrast/tallies.js";
import { sceneAt } from "../infer/result.js";
import { ENCODINGS, edgeKeys, networkPainter, viewsOf } from "../network/drawing.js";

const HEADING = 26;
const BY_BLOCK = "blocks";

/** With more edges than this, a network of differences opens by block. */
const MOST_APART = 150;

/** The witnesses at the chosen level, or the chosen finding's alone. */
export function showNetwork(section, result, state) {
  if (result.overview && result.edges.length === 0) {
    section.select(".status").text("No single pair is shown to differ, so there is none to draw.");
    return;
  }
  const views = viewsOf(result.nodes);
  if (result.overview?.blocks.length > 0) {
    views.splice(result.edges.length > MOST_APART ? 0 : views.length, 0, [BY_BLOCK, "By block"]);
  }
  state.set({ view: views[0][0], encoding: result.differences ? "degree" : "component" });
  const controls = section.select(".controls");
  levelSlider(controls, state, result.levels);
  menu(controls, "Witness of", state, "finding", [
    ...new Map(result.findings.map(({ key, title }) => [key, title])),
    [null, "All findings"],
  ]);
  menu(controls, "Nodes", state, "encoding", ENCODINGS);
  menu(controls, "Layout", state, "view", views);

  const paint = networkPainter(result.nodes, result.edges);
  const redraw = figure(section, "network", "The network", (g, width) => {
    const scene = sceneAt(result, state.level, state.finding);
    section.select(".status").text(status(scene));
    heading(g, `Level ${short(state.level, 6)}: ${headline(scene)}`, 4, 16, width - 8);
    controls.select("[name=encoding]").property("disabled", state.view === BY_BLOCK);
    if (state.view === BY_BLOCK) {
      const edges = scene.series.at(-1);
      return {
        height: HEADING + drawTallies(group(g, 0, HEADING), edges, result.overview, width),
        caption: `The witness's edges, for ${pairMeasure(result.differences)}, counted by block; point at a block for its count. These counts describe the witness and are not bounds: a pale block may hold only false edges. The other layouts draw each edge.`,
      };
    }
    const chosen = { ...scene, view: state.view, encoding: state.encoding };
    const tallest = result.d > 80 ? 720 : 520;
    const { height, nodeKeys } = paint(group(g, 0, HEADING), chosen, width, tallest);
    const keys = [...(result.edges.length > 0 ? edgeKeys(scene) : []), ...nodeKeys];
    return { ...legend(g, keys, { width, height: HEADING + height }), caption: caption(result) };
  });
  state.watch(["level", "finding", "view", "encoding"], redraw);
}

function headline({ finding, series }) {
  if (series.at(-1).length === 0) {
    return "no edge is shown";
  }
  if (finding) {
    return finding.sentence.charAt(0).toLowerCase() + finding.sentence.slice(1);
  }
  return "the witnesses of all findings";
}

function status({ finding, series }) {
  const edges = series.at(-1);
  if (edges.length === 0) {
    return "The witness is empty: no edge could be shown at this level. That alone is no evidence that the nodes are unconnected.";
  }
  const certified = edges.filter((edge) => edge.certified).length;
  const tally = `${plural(edges.length, "edge")}, ${certified === edges.length ? "all" : count(certified)} certified.`;
  if (!finding) {
    return `The witnesses of all findings hold ${tally} Taken together they carry no guarantee, and may look more connected than the bounds show.`;
  }
  const caveat = finding.doubt
    ? `Some of its edges ${finding.doubt}. The bound allows for them, so the picture may show more than the bound claims.`
    : "The confidence belongs to the finding, not to each edge of its witness.";
  return `${finding.sentence}${finding.dataEnd ? "" : `: ${finding.summary}`}. The witness has ${tally} ${caveat}`;
}

function caption(result) {
  const real = result.doubtful
    ? "The network is too dense for so few rows, so even a certified edge may be indirect."
    : `With ${result.confidence} confidence, all certified edges are real; this says that they are not zero, not that they exceed the level.`;
  return `Two nodes with no line between them may still be connected: the data did not show it. ${real} Line width grows with the ${result.differences ? "evidence" : `absolute ${result.strengthName}`}. Components and degrees are those of the dark edges. Names appear where there is room; point at a node for its name.`;
}
