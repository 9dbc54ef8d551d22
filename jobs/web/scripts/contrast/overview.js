/**
 * What a contrast says of its blocks and regions, the clearest first. It is null for other results,
 * and for a contrast that was stored without them.
 */
export function overviewOf({ differences, nodes, alpha }) {
  if (!differences?.overall) {
    return null;
  }
  const { networks, modules, ofAll, overall, ruledOut } = differences;
  const blocks = differences.blocks.map((block) => ({
    ...block,
    title:
      block.first === block.second
        ? `within ${block.first}`
        : `${block.first} with ${block.second}`,
    differs: block.pAdjusted <= alpha,
  }));
  const regions = differences.regionPValues.map((p, i) => ({
    name: nodes[i].name,
    network: networks[i],
    p,
    differs: p <= alpha,
  }));
  return {
    differs: overall.pValue <= alpha,
    ruledOut,
    signed: !ofAll,
    noun: modules ? "module" : "network",
    networks,
    members: d3.group(d3.range(networks.length), (node) => networks[node]),
    blocks: d3.sort(
      blocks,
      ({ pAdjusted }) => pAdjusted,
      ({ differingAtLeast }) => -differingAtLeast,
    ),
    regions: d3.sort(regions, ({ p }) => p),
  };
}

/** The largest size that the blocks' intervals allow. */
export function largestMean(blocks) {
  return d3.max(blocks, ({ lower, upper }) => Math.max(upper, -lower));
}

/** What a contrast's pairs are, in the plural. */
export function pairMeasure({ compare }) {
  return compare === "partial" ? "partial correlations" : "plain correlations";
}
