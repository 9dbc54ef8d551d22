import { capitalised } from "../common/format.js";
import { bytes, pairIndex } from "../infer/result.js";

/** The value `between` any two nodes, the `limit` of its scale, and what it is called. */
export function ofStrengths(packed, result) {
  const { largest, between } =
    packed === null ? ofEdges(result, ({ strength }) => strength) : ofAllPairs(packed);
  // The scale never shrinks so far that noise looks strong.
  return {
    between,
    limit: Math.max(0.5, Math.ceil(10 * largest) / 10),
    name: capitalised(result.strengthName),
    words: `estimated ${result.strengthName}`,
  };
}

/** Effects have no common scale, so a network of differences shows their z. */
export function ofStatistics(all, result) {
  const { largest, between } =
    all === null
      ? ofEdges(result, ({ z, strength }) => z * Math.sign(strength))
      : {
          largest: d3.max(all, (z) => Math.abs(z)),
          between: (i, j) => (i === j ? undefined : all[pairIndex(i, j)]),
        };
  return {
    between,
    limit: Math.max(5, Math.ceil(largest)),
    name: "z of the effect",
    words: result.differences.ofAll ? "z statistic, over all labels," : "signed z statistic",
  };
}

/** Hundredths, as signed bytes, row by row below the diagonal. */
function ofAllPairs(packed) {
  const values = new Int8Array(bytes(packed).buffer);

  return {
    largest: values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) / 100,
    between: (i, j) => (i === j ? undefined : values[pairIndex(i, j)] / 100),
  };
}

function ofEdges({ edges }, valueOf) {
  const values = new Map(edges.map((edge) => [pairIndex(edge.from, edge.to), valueOf(edge)]));
  return {
    largest: d3.max(values.values(), (value) => Math.abs(value)) ?? 0,
    between: (i, j) => (i === j ? undefined : values.get(pairIndex(i, j))),
  };
}
