import { capitalised, count, fixed, pValue, plural, short } from "../common/format.js";
import { table } from "../common/table.js";

/** Every edge that is certified or lies in a witness. */
export function showEdges(section, result) {
  const certified = result.edges.filter((edge) => edge.certified).length;
  const others = result.edges.length - certified;
  const note = section.select(".note");
  if (result.edges.length === 0) {
    note.text(
      "No edge is certified or lies in a witness. Edges may exist that are too weak to see.",
    );
    return;
  }
  note.text(
    [
      certified === 0
        ? "No edge is certified."
        : result.doubtful
          ? `${plural(certified, "edge")} passed the test, but in so dense a network some may be indirect.`
          : `${plural(certified, "certified edge")}: with ${result.confidence} confidence, none of them is zero.`,
      others === 0 ? "" : `Also listed: ${count(others)} in a witness but not certified.`,
      "z and p test a strength of zero, and p is adjusted over all pairs.",
      "A pair that is not listed may still be an edge.",
    ].join(" "),
  );

  const highest = new Map();
  for (const { level, witness } of d3.sort(result.findings, (finding) => finding.level)) {
    witness.forEach((edge) => highest.set(edge, level));
  }
  const columns = [
    { title: "From", value: ({ from }) => result.nodes[from].name },
    { title: "To", value: ({ to }) => result.nodes[to].name },
    {
      title: capitalised(result.strengthName),
      number: true,
      value: ({ strength }) => strength,
      show: (value) => fixed(value, 3),
    },
    { title: "z", number: true, value: ({ z }) => z, show: (value) => fixed(value, 2) },
    {
      title: "Adjusted p",
      number: true,
      value: ({ p }) => p,
      show: (value) => pValue(value, result.draws),
    },
    { title: "Status", value: (edge) => (edge.certified ? "certified" : "witness only") },
  ];
  if (result.levels.length > 1) {
    columns.push({
      title: "Highest witness level",
      number: true,
      value: (edge) => highest.get(edge) ?? -1,
      show: (value) => (value < 0 ? "–" : short(value, 6)),
    });
  }
  table(section, { label: "Edges", columns, search: "Find a node" })(result.edges);
}
