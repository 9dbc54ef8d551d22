import { UNRESTORED, action } from "../common/controls.js";
import { count } from "../common/format.js";
import { choices } from "../common/page.js";
import { add } from "../common/svg.js";

const MOST_PRINTED = 1000;

const collator = new Intl.Collator("en", { numeric: true });

/** Appends a frame in which a wide table scrolls sideways, by keyboard too. */
export function scroller(parent, label) {
  return add(parent, "div", { class: "scroll", tabindex: 0, role: "region", "aria-label": label });
}

/**
 * Appends a table that sorts by any column and shows a page at a time, and returns the function
 * that gives it its rows.
 *
 * A column is `{title, value(row)}`, with `number` if it sorts as one, `show(value, row)` for its
 * text, `link(row)` for an address and `wide` for long text. `search` labels a box that filters on the text columns.
 */
export function table(parent, { label, columns, search, empty, page = 20, flagged = () => false }) {
  const state = choices({ rows: [], query: "", column: null, descending: false, limit: page });
  const frame = parent.append("div");
  if (search) {
    const holder = add(frame, "div", { class: "controls" }).append("label").text(search);
    const box = add(holder, "input", { type: "search", ...UNRESTORED });
    box.on("input", (event) => state.set({ query: event.target.value, limit: page }));
  }
  const element = scroller(frame, label).append("table").attr("class", "listing");
  const headers = header(element, columns, state);
  const body = element.append("tbody");
  const footer = frame.append("div").attr("class", "controls footer");
  const tally = footer.append("span").attr("class", "tally").attr("role", "status");
  const more = action(footer, "Show more", () => state.set({ limit: state.limit * 5 }));

  addEventListener("beforeprint", () => state.set({ printing: true }));
  addEventListener("afterprint", () => state.set({ printing: false }));

  state.watch(["rows", "query", "column", "limit", "printing"], () => {
    const rows = sorted(matching(state.rows, columns, state.query), state);
    const shown = rows.slice(0, Math.max(state.limit, state.printing ? MOST_PRINTED : 0));
    const order = state.descending ? "descending" : "ascending";
    headers.attr("aria-sort", (column) => (column === state.column ? order : null));
    body.selectChildren().remove();
    for (const row of shown) {
      const tr = body.append("tr").classed("flagged", flagged(row));
      columns.forEach((column) => cell(tr, column, row));
    }
    const part = shown.length < state.rows.length;
    more.property("hidden", shown.length === rows.length);
    tally.text(
      part
        ? `Showing ${count(shown.length)} of ${count(rows.length)}${state.query ? ` that match “${state.query}”` : ""}.`
        : "",
    );
    if (rows.length === 0) {
      tally.text(state.rows.length === 0 ? empty : "Nothing matches.");
    }
  });
  return (rows) => state.set({ rows });
}

function header(element, columns, state) {
  const headers = element
    .append("thead")
    .append("tr")
    .selectAll("th")
    .data(columns)
    .join("th")
    .attr("scope", "col")
    .classed("number", (column) => column.number);
  headers
    .append("button")
    .attr("type", "button")
    .text((column) => column.title)
    .on("click", (event, column) =>
      state.set({ column, descending: column === state.column && !state.descending }),
    );
  return headers;
}

function cell(tr, column, row) {
  const value = column.value(row);
  const td = add(tr, "td", { class: column.number ? "number" : "typed" });
  td.classed("wide", column.wide);
  const address = column.link?.(row);
  (address ? td.append("a").attr("href", address) : td).text(
    column.show ? column.show(value, row) : value,
  );
}

/** The rows in which every word of the query occurs. */
function matching(rows, columns, query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const texts = columns.filter((column) => !column.number);
  return rows.filter((row) =>
    words.every((word) => texts.some(({ value }) => value(row).toLowerCase().includes(word))),
  );
}

function sorted(rows, { column, descending }) {
  if (column === null) {
    return rows;
  }
  const compare = column.number
    ? (a, b) => d3.ascending(a ?? Infinity, b ?? Infinity)
    : collator.compare;
  const sign = descending ? -1 : 1;
  return d3.sort(rows, (a, b) => sign * compare(column.value(a), column.value(b)));
}

/** A column that sorts as a number. */
export function numberColumn(title, value, show) {
  return { title, number: true, value, show };
}

/** A column for the nodes' networks in the atlas, or none if no node has one. */
export function networkColumns(nodes) {
  const column = { title: "Network", value: ({ network }) => network ?? "" };
  return nodes.some(({ network }) => network) ? [column] : [];
}
