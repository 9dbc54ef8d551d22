import { levelSlider, menu } from "../common/controls.js";
import { figure } from "../common/figure.js";
import { plural, short } from "../common/format.js";
import { legend } from "../common/legend.js";
import { listWarnings } from "../common/page.js";
import { MUTED, seriesStyle } from "../common/palette.js";
import { add, fitted, group, heading, text } from "../common/svg.js";
import { reportAddress } from "../cohort/subjects.js";
import { PRESENT, sceneAt, unpack } from "../infer/result.js";
import { ENCODINGS, edgeKeys, networkPainter, viewsOf } from "../network/drawing.js";

const HEADING = 40;
const GAP = 16;

const MEAN_SERIES = {
  name: "group-networks",
  title: "The groups' networks",
  caption: (confidence, doubt) =>
    `The witness of one finding in the network of each group's mean series, in one layout. The ${confidence} confidence belongs to the finding, not to each edge${doubt ? `; in a counted bound some ${doubt}` : ""}. Certified edges are shown to be non-zero, not to exceed the level. An edge drawn for one group only may exist in the others too.`,
};

/** The networks of the groups' mean series. */
export function showNetworks(section, cohort, state) {
  const networks = introduce(section, cohort, "network", cohort.networks);
  if (networks.length > 0) {
    const findings = new Map(networks[0].result.findings.map(({ key, title }) => [key, title]));
    sideBySide(section, networks, [...findings], state, MEAN_SERIES);
  }
}

/** Says which groups have a result of some kind and what it warns of, and returns those results. */
export function introduce(section, { groups, notes }, kind, packed) {
  explain(section.select(".reasons"), groups, kind);
  const networks = groups.flatMap(({ name }, i) =>
    packed[i] ? [{ name, style: seriesStyle(i), result: unpack(packed[i]) }] : [],
  );
  const warnings = networks.flatMap(({ name, result }) =>
    result.warnings
      .filter((warning) => !notes.some(({ message }) => message === warning.message))
      .map((warning) => ({ ...warning, name })),
  );
  const merged = d3
    .groups(warnings, ({ message }) => message)
    .map(([message, same]) => ({ code: same[0].code, message: `For ${quoted(same)}: ${message}` }));
  listWarnings(section.select(".warnings"), merged);
  return networks;
}

/** Draws some results' networks in one layout. `offered` are the keys on offer, with their titles. */
export function sideBySide(section, networks, offered, state, words) {
  const { nodes, edges } = merge(networks.map(({ result }) => result));
  const { levels, confidence } = networks[0].result;
  const views = viewsOf(nodes);
  state.set({ finding: offered[0]?.[0] ?? null, view: views[0][0], encoding: "component" });
  const controls = section.select(".controls");
  levelSlider(controls, state, levels);
  menu(controls, "Witness of", state, "finding", offered);
  menu(controls, "Nodes", state, "encoding", ENCODINGS);
  menu(controls, "Layout", state, "view", views);
  const paint = networkPainter(nodes, edges);
  const redraw = figure(section, words.name, words.title, (g, width) => {
    const columns = Math.min(networks.length, Math.max(1, Math.floor(width / 340)));
    const room = (width + GAP) / columns - GAP;
    const scenes = networks.map(({ result }) => sceneAt(result, state.level, state.finding));
    let drawn = { height: 0, nodeKeys: [] };
    scenes.forEach((scene, i) => {
      const top = Math.floor(i / columns) * (drawn.height + HEADING + GAP);
      const panel = group(g, (i % columns) * (room + GAP), top).attr("class", "panel");
      heading(panel, networks[i].name, 4, 14, room);
      const finding = `Level ${short(state.level, 6)}. ${scene.finding?.sentence ?? plural(scene.series.at(-1).length, "edge")}`;
      text(panel, fitted(finding, room - 4), 4, 31, { class: "finding", fill: MUTED });
      const chosen = { view: state.view, encoding: state.encoding };
      drawn = paint(group(panel, 0, HEADING), { ...scene, ...chosen }, room, 600);
    });
    const height = Math.ceil(networks.length / columns) * (drawn.height + HEADING + GAP) - GAP;
    const structure = scenes.flatMap((scene) => scene.structure);
    const keys = [...(state.finding === PRESENT ? [] : edgeKeys({ structure })), ...drawn.nodeKeys];
    const doubt = d3.min(scenes, ({ finding }) => finding?.doubt);
    return {
      ...legend(g, keys, { width, height }),
      caption: words.caption(confidence, doubt),
    };
  });
  state.watch(["level", "finding", "view", "encoding"], redraw);
}

function quoted(groups) {
  return groups.map(({ name }) => `“${name}”`).join(", ");
}

/** Says why groups have no network, and links to the reports of those that have one. */
function explain(parent, groups, kind) {
  for (const [reason, lacking] of d3.group(groups, (each) => each[kind].reason)) {
    if (reason !== null) {
      add(parent, "p", { class: "typed" }).text(`No ${kind} for ${quoted(lacking)}. ${reason}`);
    }
  }
  const built = groups.filter((each) => each[kind].folder);
  if (built.length > 0) {
    const links = parent.append("p").attr("class", "note").text("Full reports:");
    for (const [i, each] of built.entries()) {
      links.append("span").text(i === 0 ? " " : ", ");
      add(links, "a", { class: "typed", href: reportAddress(each[kind]) }).text(each.name);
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
