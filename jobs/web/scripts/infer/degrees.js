import { levelSlider } from "../common/controls.js";
import { count, short } from "../common/format.js";
import { networkColumns, numberColumn, table } from "../common/table.js";

/** The nodes with their intervals of degree at a level, the busiest first. */
export function hubsAt({ nodes, decisions }, level) {
  const { degrees, bothEnds } = decisions.find((each) => each.level === level);
  const rows = nodes.map((node, i) => ({
    ...node,
    lower: degrees.lower[i],
    upper: bothEnds ? degrees.upper[i] : null,
  }));
  return d3.sort(
    rows,
    ({ lower }) => -lower,
    ({ upper }) => -upper,
  );
}

/** Every node's interval for its number of neighbours. */
export function showDegrees(section, result, state) {
  if (result.decisions.length === 0) {
    section.remove();
    return;
  }
  if (result.decisions.every(({ bothEnds, degrees }) => !bothEnds && d3.max(degrees.lower) === 0)) {
    section.select(".note").text("No node is shown to have a neighbour.");
    return;
  }
  levelSlider(section.select(".controls"), state, result.levels);

  const atMost = (value) => (value === null ? "–" : count(value));
  const columns = [
    { title: "Node", value: ({ name }) => name },
    ...networkColumns(result.nodes),
    numberColumn("At least", ({ lower }) => lower, count),
    numberColumn("At most", ({ upper }) => upper, atMost),
  ];
  const fill = table(section, { label: "Hubs", columns, search: "Find a node", page: 8 });
  state.watch(["level"], () => {
    section
      .select(".note")
      .text(
        `With ${result.confidence} confidence, every node's number of neighbours at level ${short(state.level, 6)} lies in its interval.`,
      );
    fill(hubsAt(result, state.level));
  });
}
