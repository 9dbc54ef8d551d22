const INVARIANTS = new Map([
  ["components", { title: "Connected components", unit: "Components" }],
  ["max-degree", { title: "Maximum degree", unit: "Neighbours" }],
  ["isolated", { title: "Isolated nodes", unit: "Nodes" }],
  ["longest-chain", { title: "Longest chain", unit: "Edges" }],
  ["clique", { title: "Largest clique", unit: "Nodes" }],
  ["chromatic", { title: "Chromatic number", unit: "Colours" }],
  ["girth", { title: "Shortest cycle", unit: "Edges" }],
  ["matching", { title: "Largest matching", unit: "Edges" }],
  ["edges", { title: "Edges", unit: "Edges" }],
  ["largest-component", { title: "Largest component", unit: "Nodes" }],
  ["cycles", { title: "Independent cycles", unit: "Cycles" }],
  ["efficiency", { title: "Global efficiency", unit: "Thousandths" }],
]);

/** An invariant's name for headings, and what it counts. */
export function invariantTerms(name) {
  return INVARIANTS.get(name) ?? { title: name, unit: "Value" };
}

/** The words for a bound whose lower or upper end comes from the data. */
export function side(dataEnd) {
  return dataEnd === "lower" ? "at least" : "at most";
}
