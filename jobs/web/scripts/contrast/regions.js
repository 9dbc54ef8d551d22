import { capitalised, count, listed, pValue, plural } from "../common/format.js";
import { numberColumn, table } from "../common/table.js";

const MOST_NAMED = 12;

/** Names the regions whose plain correlations differ, and lists every region's p-value. */
export function showRegions(section, { overview, confidence }) {
  const { regions, noun, networks } = overview;
  const found = regions.filter(({ differs }) => differs).map(({ name }) => name);
  const more = found.length - MOST_NAMED;
  const names = more > 0 ? [...found.slice(0, MOST_NAMED), `${count(more)} more`] : found;
  const all = plural(regions.length, "region");
  section
    .select(".lead")
    .text(
      found.length === 0
        ? `None of the ${all} is shown to differ.`
        : `With ${confidence} confidence, plain correlations differ at ${count(found.length)} of the ${all}: ${listed(names)}.`,
    );
  const grouping = { title: capitalised(noun), value: ({ network }) => network };
  const columns = [
    { title: "Region", value: ({ name }) => name },
    ...(networks.length > 0 ? [grouping] : []),
    ...testColumns(({ p }) => p),
  ];
  const search = networks.length > 0 ? `Find a region or ${noun}` : "Find a region";
  table(section, { label: "Regions", columns, search, page: 6 })(regions);
}

/** The columns for a block's or a region's test. */
export function testColumns(pOf) {
  return [
    numberColumn("Adjusted p", pOf, (p) => pValue(p, Infinity)),
    { title: "Finding", value: ({ differs }) => (differs ? "differs" : "not shown") },
  ];
}
