import { levelSlider, menu } from "../common/controls.js";
import { figure } from "../common/figure.js";
import { confidence, short } from "../common/format.js";
import { legend } from "../common/legend.js";
import { listWarnings } from "../common/page.js";
import { MUTED } from "../common/palette.js";
import { fitted, group, heading, text } from "../common/svg.js";
import { reportAddress } from "../cohort/subjects.js";
import { sceneAt, unpack } from "../infer/result.js";
import { ENCODINGS, edgeKeys, networkPainter, viewsOf } from "../network/drawing.js";

const HEADING = 40;
const GAP = 16;

/** The groups' networks side by side, in one layout. */
export function showNetworks(section, cohort, state) {
  explain(section.select(".reasons"), cohort.groups);
  const networks = cohort.groups.flatMap(({ name }, i) =>
    cohort.networks[i] ? [{ name, result: unpack(cohort.networks[i]) }] : [],
  );
  if (networks.length === 0) {
    return;
  }
  const warnings = networks.flatMap(({ name, result }) =>
    result.warnings.map((warning) => ({ ...warning, name })),
  );
  listWarnings(
    section.select(".warnings"),
    d3
      .groups(warnings, ({ message }) => message)
      .map(([message, same]) => ({
        code: same[0].code,
        message: `For ${quoted(same)}: ${message}`,
      })),
  );
  const { nodes, edges } = merge(networks.map(({ result }) => result));
  const views = viewsOf(nodes);
  const findings = new Map(networks[0].result.findings.map(({ key, title }) => [key, title]));
  state.set({ finding: [...findings.keys()][0] ?? null, view: views[0][0], encoding: "component" });
  const controls = section.select(".controls");
  levelSlider(controls, state, cohort.levels);
  menu(controls, "Witness of", state, "finding", [...findings]);
  menu(controls, "Nodes", state, "encoding", ENCODINGS);
  menu(controls, "Layout", state, "view", views);

  const paint = networkPainter(nodes, edges);
  const redraw = figure(section, "group-networks", "The groups' networks", (g, width) => {
    const columns = Math.min(networks.length, Math.max(1, Math.floor(width / 340)));
    const room = (width + GAP) / columns - GAP;
    const scenes = networks.map(({ result }) => sceneAt(result, state.level, state.finding));
    let drawn = { height: 0, nodeKeys: [] };
    scenes.forEach((scene, i) => {
      const top = Math.floor(i / columns) * (drawn.height + HEADING + GAP);
      const panel = group(g, (i % columns) * (room + GAP), top).attr("class", "panel");
      heading(panel, networks[i].name, 4, 14, room);
      const finding = `Level ${short(state.level, 6)}. ${scene.finding?.sentence ?? ""}`;
      text(panel, fitted(finding, room - 4), 4, 31, { class: "finding", fill: MUTED });
      const chosen = { view: state.view, encoding: state.encoding };
      drawn = paint(group(panel, 0, HEADING), { ...scene, ...chosen }, room, 600);
    });
    const height = Math.ceil(networks.length / columns) * (drawn.height + HEADING + GAP) - GAP;
    const keys = [
      ...edgeKeys({ structure: scenes.flatMap((s) => s.structure) }),
      ...drawn.nodeKeys,
    ];
    const counted = scenes.some(({ finding }) => finding?.procedure === "counted");
    return {
      ...legend(g, keys, { width, height }),
      caption: `The witness of one finding in the network of each group's mean series, in one layout. The ${confidence(cohort.alpha)} confidence belongs to the finding, not to each edge${counted ? "; a counted bound expects some of them to be false" : ""}. Certified edges are shown to be non-zero, not to exceed the level. An edge drawn for one group only may exist in the others too.`,
    };
  });
  state.watch(["level", "finding", "view", "encoding"], redraw);
}

function quoted(groups) {
  return groups.map(({ name }) => `“${name}”`).join(", ");
}

/** Says why groups have no network, and links to the reports of those that have one. */
function explain(parent, groups) {
  for (const [reason, lacking] of d3.group(groups, ({ network }) => network.reason)) {
    if (reason !== null) {
      parent
        .append("p")
        .attr("class", "typed")
        .text(`No network for ${quoted(lacking)}. ${reason}`);
    }
  }
  const built = groups.filter(({ network }) => network.folder);
  if (built.length > 0) {
    const links = parent.append("p").attr("class", "note").text("Full reports:");
    for (const [i, { name, network }] of built.entries()) {
      links.append("span").text(i === 0 ? " " : ", ");
      links.append("a").attr("class", "typed").attr("href", reportAddress(network)).text(name);
    }
  }
}

/** Renumbers the results' edges over all their nodes, matched by name. */
function merge(results) {
  const nodes = new Map(results.flatMap((result) => result.nodes.map((node) => [node.name, node])));
  const place = new Map([...nodes.keys()].map((name, i) => [name, i]));
  const edges = new Map();
  for (const result of results) {
    for (const edge of result.edges) {
      const ends = [edge.from, edge.to].map((node) => place.get(result.nodes[node].name));
      [edge.from, edge.to] = d3.sort(ends);
      edges.set(`${edge.from} ${edge.to}`, edge);
    }
  }
  return { nodes: [...nodes.values()], edges: [...edges.values()] };
}
