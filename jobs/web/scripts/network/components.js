import { CATEGORIES } from "../common/palette.js";

/** Each node's neighbours. An edge is `{from, to}`, by the nodes' positions. */
export function neighbours(size, edges) {
  const lists = Array.from({ length: size }, () => []);
  for (const { from, to } of edges) {
    lists[from].push(to);
    lists[to].push(from);
  }
  return lists;
}

/** The nodes that a node reaches, nearest first, with their distances. */
export function distancesFrom(start, lists) {
  const distances = new Map([[start, 0]]);
  for (const [node, distance] of distances) {
    for (const next of lists[node]) {
      if (!distances.has(next)) {
        distances.set(next, distance + 1);
      }
    }
  }
  return distances;
}

/** The connected components as lists of nodes, largest first. */
export function components(lists) {
  const seen = new Set();
  const found = [];
  lists.forEach((_, node) => {
    if (!seen.has(node)) {
      const members = [...distancesFrom(node, lists).keys()];
      members.forEach((member) => seen.add(member));
      found.push(members);
    }
  });
  return d3.sort(found, (members) => -members.length);
}

/**
 * Colours the components of the last of a series of edge sets; a node alone gets null. When a
 * component splits along the series, its largest part keeps its colour.
 */
export function componentColours(size, series) {
  let groupOf = new Array(size).fill(null);
  for (const edges of series) {
    const earlier = groupOf;
    const groups = components(neighbours(size, edges))
      .filter((members) => members.length > 1)
      .map((members) => ({ members, colour: null }));
    for (const [parent, [heir]] of d3.group(groups, ({ members }) => earlier[members[0]])) {
      heir.colour = parent?.colour ?? null;
    }
    const uses = d3.rollup(
      groups,
      (same) => same.length,
      ({ colour }) => colour,
    );
    groupOf = new Array(size).fill(null);
    for (const group of groups) {
      if (group.colour === null) {
        group.colour = d3.least(CATEGORIES, (colour) => uses.get(colour) ?? 0);
        uses.set(group.colour, (uses.get(group.colour) ?? 0) + 1);
      }
      group.members.forEach((node) => (groupOf[node] = group));
    }
  }
  return groupOf.map((group) => group?.colour ?? null);
}
