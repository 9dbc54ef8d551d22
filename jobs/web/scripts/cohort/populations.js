import { bandPath, levelAxis, line, panels, plot, point, wholeTicks } from "../common/chart.js";
import { figure } from "../common/figure.js";
import { count, short } from "../common/format.js";
import { areaKey, legend, seriesKey } from "../common/legend.js";
import { choices } from "../common/page.js";
import { MUTED } from "../common/palette.js";
import { add } from "../common/svg.js";
import { networkColumns, table } from "../common/table.js";
import { invariantTerms } from "../common/terms.js";
import { introduce, sideBySide } from "../cohort/networks.js";
import { hubsAt } from "../infer/degrees.js";

import { PRESENT } from "../infer/result.js";

const NETWORKS = {
  name: "population-networks",
  title: "The populations' networks",
  caption: (confidence) =>
    `With ${confidence} confidence, every edge drawn for a group is stronger than the level in its population. An edge drawn for one group only may exist in the others too: that is no test of a difference.`,
};

/** Each group's population: its bands against the level, its network, and its hubs. */
export function showPopulations(section, cohort) {
  if (!cohort.groups.some((group) => group.population)) {
    section.remove();
    return;
  }
  const populations = introduce(section, cohort, "population", cohort.populations);
  if (populations.length === 0) {
    return;
  }
  const [{ result: first }] = populations;
  const sizes = populations.map(
    ({ name, result }) =>
      `“${name}” has ${count(result.n)} people and ${count(result.edges.filter((edge) => edge.certified).length)} certified edges`,
  );
  section
    .select(".lead")
    .text(`${cohort.populationNote} Over ${count(first.d)} regions, ${sizes.join("; ")}.`);
  if (first.bounds.length > 0) {
    figure(section.select(".bands"), "population-bands", "The populations' bounds", (g, width) =>
      bands(g, width, populations),
    )();
  }
  // The first level with both ends is the lowest that a larger cohort would not fill up.
  const opening =
    first.decisions.find(({ bothEnds, present }) => bothEnds && present.length > 0) ??
    first.decisions[0];
  const state = choices({ level: opening.level });
  sideBySide(section, populations, [[PRESENT, "Edges stronger than the level"]], state, NETWORKS);
  showHubs(section, populations, first.nodes, state);
}

function bands(g, width, populations) {
  const [{ result: first }] = populations;
  const names = [...new Set(first.bounds.map(({ invariant }) => invariant))];
  const size = panels(g, names, width, (panel, name, box) => band(panel, box, name, populations));
  const keys = [
    ...populations.map(({ name, style }) => seriesKey(`${name}: the estimate`, style)),
    areaKey(`${first.confidence} confidence interval`, { fill: MUTED, opacity: 0.25 }),
  ];
  return {
    ...legend(g, keys, size),
    caption: `Each invariant of the network of edges whose |${first.levelName}| exceeds the level μ. Where no estimate is drawn, only one end comes from the data, and the band runs to the end of the range or of the axis. A gap between bands is not a test of a difference.`,
  };
}

function band(panel, box, name, populations) {
  const curves = populations.map(({ result }) =>
    result.bounds.filter(({ invariant }) => invariant === name),
  );
  const all = curves.flat();
  const most = d3.max(all, ({ value, estimate }) => Math.max(value ?? 0, estimate ?? 0));
  const top = Math.min(all[0].range.high ?? Infinity, Math.ceil(1.4 * most) + 2);
  const scale = d3.scaleLinear([-0.03 * top, 1.03 * top], []).clamp(true);
  const { title, unit } = invariantTerms(name);
  const x = levelAxis(populations[0].result.levels);
  const y = { scale, label: unit, ticks: wholeTicks(scale) };
  const { area, marks } = plot(panel, box, { title, x, y });
  const place = (value) => scale(value ?? Infinity);
  curves.forEach((curve, i) => {
    const { style } = populations[i];
    // With one level, groups stand side by side and a band becomes a bar.
    const aside = curve.length === 1 ? 30 * (i - (curves.length - 1) / 2) : 0;
    const across = ({ level }) => x.scale(level) + aside;
    const [low, high] = [(bound) => place(bound.lower), (bound) => place(bound.upper)];
    add(area, "path", {
      class: "band",
      d: bandPath(curve, across, low, high),
      fill: style.colour,
      "fill-opacity": 0.18,
      stroke: style.colour,
      "stroke-width": 0.6,
    });
    const both = curve.filter(({ bothEnds }) => bothEnds);
    const at = both.map((bound) => [across(bound), place(bound.estimate)]);
    line(marks, at, style);
    both.forEach((bound, k) =>
      point(marks, at[k], style)
        .append("title")
        .text(`${populations[i].name}, level ${short(bound.level, 6)}: ${bound.summary}`),
    );
  });
}

function showHubs(section, populations, nodes, state) {
  const words = ({ lower, upper }) =>
    upper === null
      ? `${count(lower)} or more`
      : [...new Set([lower, upper])].map(count).join(" to ");
  const columns = [
    { title: "Hub", value: ({ name }) => name },
    ...networkColumns(nodes),
    ...populations.map(({ name }, i) => ({
      title: `Neighbours in ${name}`,
      number: true,
      value: ({ degrees }) => degrees[i].lower,
      show: (_, { degrees }) => words(degrees[i]),
    })),
  ];
  const fill = table(section, { label: "Hubs", columns, page: 8 });
  state.watch(["level"], () => {
    const byName = populations.map(({ result }) =>
      d3.index(hubsAt(result, state.level), ({ name }) => name),
    );
    const rows = nodes.map((node) => ({
      ...node,
      degrees: byName.map((own) => own.get(node.name)),
    }));
    fill(d3.sort(rows, ({ degrees }) => -d3.sum(degrees, ({ lower }) => lower)));
  });
}
