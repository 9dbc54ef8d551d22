import { fixed } from "../common/format.js";
import { networkColumns, numberColumn, table } from "../common/table.js";

/** Every node's interval for the summed size of its edges, the most certain first. */
export function showStrengths(section, { nodes, strengths, confidence }) {
  if (!strengths?.length) {
    section.remove();
    return;
  }
  const rows = nodes.map((node, i) => ({ ...node, ...strengths[i] }));
  const bothEnds = rows[0].upper !== null;
  section
    .select(".note")
    .text(
      `A node's strength is the sum of the sizes of its edges. With ${confidence} confidence, every node's lies in its interval. ${
        bothEnds
          ? "Noise raises the estimates, so do not rank the nodes by them."
          : "These data give only the lower end, so any node could be the strongest."
      }`,
    );
  const column = (title, field) =>
    numberColumn(
      title,
      (row) => row[field],
      (value) => fixed(value, 2),
    );
  const verdict = ({ couldBeStrongest }) => (couldBeStrongest ? "yes" : "no");
  const columns = [
    { title: "Node", value: ({ name }) => name },
    ...networkColumns(nodes),
    column("At least", "lower"),
    ...(bothEnds
      ? [
          column("Estimate", "estimate"),
          column("At most", "upper"),
          { title: "Could be the strongest", value: verdict },
        ]
      : []),
  ];
  table(section, { label: "Strength", columns, search: "Find a node", page: 8 })(
    d3.sort(rows, ({ lower }) => -lower),
  );
}
