import { drawBands } from "../cohort/bands.js";
import { figure } from "../common/figure.js";
import { count, short, span } from "../common/format.js";

import { choices } from "../common/page.js";

import { networkColumns, table } from "../common/table.js";

import { introduce, sideBySide } from "../cohort/networks.js";
import { hubsAt } from "../infer/degrees.js";

import { PRESENT, openingLevel } from "../infer/result.js";

const TOP_HUBS = 6;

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
      drawBands(g, width, populations),
    )();
  }
  const state = choices({ level: openingLevel(first) }, "populations.");
  listBounds(section, populations, state);
  sideBySide(section, populations, [[PRESENT, "Edges stronger than the level"]], state, NETWORKS);
  showHubs(section, populations, first.nodes, state);
}

/** Says in words what is shown of each population at the chosen level. */
function listBounds(section, populations, state) {
  const list = section.append("div").attr("class", "shown");
  state.watch(["level"], () =>
    list
      .selectAll("p")
      .data(populations)
      .join("p")
      .attr("class", "typed")
      .text(({ name, result }) => {
        const claims = result.findings
          .filter(({ level, shown, denial }) => level === state.level && (shown || denial))
          .map(({ sentence }) => sentence.charAt(0).toLowerCase() + sentence.slice(1));
        return `In “${name}” at level ${short(state.level, 6)}, with ${result.assurance}: ${claims.join("; ") || "nothing is shown"}.`;
      }),
  );
}

function showHubs(section, populations, nodes, state) {
  const words = ({ lower, upper }) =>
    upper === null ? `${count(lower)} or more` : span(lower, upper);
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
  const page = TOP_HUBS * populations.length;
  const fill = table(section, { label: "Hubs", columns, search: "Find a region", page });
  state.watch(["level"], () => {
    const ranked = populations.map(({ result }) => hubsAt(result, state.level));
    const byName = ranked.map((hubs) => d3.index(hubs, ({ name }) => name));
    // Each group's first, then each group's second, so that the first page has the top of all.
    const names = new Set(
      d3
        .transpose(ranked)
        .flat()
        .map(({ name }) => name),
    );
    fill(
      [...names].map((name) => ({
        ...byName[0].get(name),
        degrees: byName.map((own) => own.get(name)),
      })),
    );
  });
}
