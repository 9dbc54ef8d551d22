import { axis, wholeTicks } from "../common/chart.js";
import { levelSlider, menu } from "../common/controls.js";
import { figure } from "../common/figure.js";
import { capitalised, fixed, short } from "../common/format.js";
import { areaKey, legend } from "../common/legend.js";

import { FAINT, INK } from "../common/palette.js";
import { colourBar, shading } from "../common/shading.js";
import { add, fitted, fittedNames, group, text, textWidth } from "../common/svg.js";
import { CERTIFIED, UNKNOWN, dot, edgeCells, grid, readout } from "../infer/cells.js";
import { ofStatistics, ofStrengths } from "../infer/pair-values.js";
import { components, neighbours } from "../network/components.js";

const VERDICTS = new Map([
  ["present", INK],
  ["undecided", "#d9c36c"],
  ["absent", "#fafafa"],
]);

/** The strength of every pair, or of the result's edges alone if the matrix was not stored. */
export function showMatrix(section, result, packed, state) {
  const atlas = result.nodes.some(({ network }) => network);
  state.set({ order: atlas && result.differences ? "network" : "data" });
  const statistics = result.differences?.z ?? null;
  const whole = packed !== null || statistics !== null;
  const marked = whole && result.decisions.some(({ bothEnds }) => bothEnds);
  if (marked) {
    levelSlider(section.select(".controls"), state, result.levels);
  }
  const orders = orderings(result);
  menu(section.select(".controls"), "Order", state, "order", [
    ["data", "As in the data"],
    ["component", "By component of the certified edges"],
    ...(atlas ? [["network", result.differences?.modules ? "By module" : "By atlas network"]] : []),
  ]);
  const strengths = result.differences
    ? ofStatistics(statistics, result)
    : ofStrengths(packed, result);
  const { limit } = strengths;
  const colour = shading(limit, !result.differences?.ofAll);
  const shades = d3.range(-100, 101).map((hundredths) => colour((limit * hundredths) / 100));

  const redraw = figure(section, "matrix", "The matrix of edge strengths", (g, room) => {
    const order = orders[state.order]();
    const names = order.map((node) => result.nodes[node].name);
    const frame = axes(g, names, room);
    const cell = frame.side / result.d;
    const cells = group(g, frame.left, 4).attr("class", "cells");
    add(cells, "rect", { width: frame.side, height: frame.side, fill: UNKNOWN });
    const valueAt = (row, column) => strengths.between(order[row], order[column]);
    const verdict = marked
      ? result.decisions.find(({ level }) => level === state.level).verdict
      : null;
    const verdictAt = (row, column) =>
      verdict && row !== column ? verdict(order[row], order[column]) : null;
    const fill = (row, column) =>
      verdict && row < column
        ? VERDICTS.get(verdictAt(row, column))
        : shades[Math.round((100 * valueAt(row, column)) / limit) + 100];
    const drawCells = whole ? grid : edgeCells;
    const edgePlaces = places(result.edges, order);
    drawCells(cells, { rows: result.d, columns: result.d, cell, fill, edgePlaces });
    if (state.order === "network") {
      const networks = order.map((node) => result.nodes[node].network);
      dividers(cells, networks, cell);
    }
    const keys = [areaKey(!whole ? "Not stored" : "Diagonal", { fill: UNKNOWN })];
    if (verdict) {
      VERDICTS.forEach((paint, word) =>
        keys.push(
          areaKey(`${capitalised(word)} at level ${short(state.level, 6)}`, {
            fill: paint,
            stroke: FAINT,
          }),
        ),
      );
    } else if (cell >= 7) {
      keys.push(CERTIFIED);
      for (const { row, column } of edgePlaces.filter(({ edge }) => edge.certified)) {
        dot(cells, (column + 0.5) * cell, (row + 0.5) * cell);
      }
    }
    readout(cells, cell, names, names, (row, column) =>
      [fixed(valueAt(row, column) ?? null, 2), verdictAt(row, column)].filter(Boolean).join(", "),
    );
    colourBar(group(g, frame.left, frame.height + 6), colour, frame.side, strengths.name);
    const size = { width: frame.left + frame.side + 16, height: frame.height + 56 };
    return {
      ...legend(g, keys, size),
      caption: verdict
        ? markedCaption(result, strengths.words, state.level)
        : caption(result, strengths.words, whole),
    };
  });
  state.watch(marked ? ["order", "level"] : ["order"], redraw);
}

function markedCaption(result, words, level) {
  return `Below the diagonal, the ${words} of every pair. Above it, whether the pair is stronger than the level ${short(level, 6)}: with ${result.confidence} confidence, every mark of present or absent is right.`;
}

function caption(result, words, whole) {
  return whole
    ? `The ${words} of every pair. These are point estimates, with noise: a pale cell does not show that an edge is absent, nor a dark one that it is real.`
    : `The ${words} of the certified and witness edges only. Other pairs are grey because their estimates are not in this report, not because they are zero${result.differences ? "" : "; --matrices adds them for up to 1,500 nodes"}.`;
}

/** Draws the borders between the atlas's networks, and names each beside the diagonal. */
function dividers(g, networks, cell) {
  const side = networks.length * cell;
  const layer = add(g, "g", { class: "networks", "pointer-events": "none" });
  const starts = d3
    .range(networks.length)
    .filter((i) => i === 0 || networks[i] !== networks[i - 1]);
  for (const first of starts) {
    const at = first * cell;
    add(layer, "path", { d: `M${at},0V${side}M0,${at}H${side}`, stroke: INK, "stroke-width": 0.5 });
    const halo = { "font-size": 11, stroke: "#ffffff", "stroke-width": 3, "paint-order": "stroke" };
    const name = fitted(networks[first] ?? "", side - at - 3, 11);
    text(layer, name, at + 3, Math.min(at + 12, side - 2), halo);
  }
}

function orderings({ d, nodes, edges, overview }) {
  const certified = edges.filter((edge) => edge.certified);
  return {
    data: () => d3.range(d),
    component: () => components(neighbours(d, certified)).flat(),
    network: () =>
      overview?.members.size
        ? [...overview.members.values()].flat()
        : d3.sort(d3.range(d), (node) => nodes[node].network),
  };
}

function places(edges, order) {
  const place = [];
  order.forEach((node, i) => (place[node] = i));
  return edges.flatMap((edge) => [
    { edge, row: place[edge.from], column: place[edge.to] },
    { edge, row: place[edge.to], column: place[edge.from] },
  ]);
}

/** Names the rows and columns if there is room, and numbers them otherwise. */
function axes(g, names, room) {
  const cut = names.length > 100 ? [] : fittedNames(names, room / 5, 10);
  const margin = 8 + (d3.max(cut, (name) => textWidth(name, 10)) ?? room);
  const side = Math.min(room - margin - 16, 700, Math.max(260, 20 * names.length));
  const cell = side / names.length;
  if (cell >= 8) {
    const font = { "font-size": Math.min(10, cell), "text-anchor": "end" };
    const labels = add(g, "g", { class: "names", ...font });
    cut.forEach((name, i) => {
      const middle = (i + 0.5) * cell + 3.5;
      text(labels, name, margin - 4, 4 + middle);
      text(labels, name, -side - 8, margin + middle, { transform: "rotate(-90)" });
    });
    return { left: margin, side, height: side + margin + 4 };
  }
  const frame = { left: 54, side: Math.min(room - 70, 700) };
  const scale = d3.scaleLinear([0.5, names.length + 0.5], [0, frame.side]);
  const [ticks, label] = [wholeTicks(scale, 6), "Node, in the order chosen"];
  const middle = { "text-anchor": "middle" };
  axis(group(g, frame.left, 4), d3.axisLeft(scale), ticks);
  axis(group(g, frame.left, frame.side + 4), d3.axisBottom(scale), ticks);
  text(g, label, frame.left + frame.side / 2, frame.side + 38, middle);
  text(g, label, -frame.side / 2, 14, { ...middle, transform: "rotate(-90)" });
  return { ...frame, height: frame.side + 48 };
}
