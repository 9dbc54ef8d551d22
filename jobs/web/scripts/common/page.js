import { inAddress } from "../common/address.js";

/** Runs a report's drawing on the data in the page. The fallback text stays if it fails. */
export function start(draw) {
  const data = JSON.parse(document.getElementById("data").textContent);
  document.querySelector("main").hidden = false;
  draw(data);
  document.getElementById("fallback").remove();
  addEventListener("beforeprint", () => {
    const closed = d3.selectAll("details:not([open])").property("open", true);
    addEventListener("afterprint", () => closed.property("open", false), { once: true });
  });
}

/**
 * What the reader has chosen. A watcher runs at once, and whenever one of its keys changes.
 * A linked key is kept in the address, after the `scope` if the page has two of that name.
 */
export function choices(initial, scope = "") {
  const watchers = [];
  const links = new Map();
  const apply = (changes) => {
    Object.assign(state, changes);
    watchers
      .filter(({ keys }) => keys.some((key) => key in changes))
      .forEach(({ watcher }) => watcher());
  };
  const state = {
    ...initial,
    set(changes) {
      apply(changes);
      Object.keys(changes).forEach((key) => links.get(key)?.(state[key]));
    },
    watch(keys, watcher) {
      watchers.push({ keys, watcher });
      watcher();
    },
    /** Takes the key's options, each a value and its label. */
    link(key, options) {
      if (!links.has(key)) {
        links.set(
          key,
          inAddress(scope + key, options, state[key], (own) => apply({ [key]: own })),
        );
      }
    },
  };
  return state;
}

/** Lists warnings, each a code and a message. */
export function listWarnings(list, warnings) {
  const items = list.selectAll("li").data(warnings).join("li");
  items.append("strong").text("Warning: ");
  items
    .append("span")
    .attr("class", "typed")
    .text((warning) => `${warning.message} [${warning.code}]`);
}

/** Shows the findings, a paragraph each. */
export function listFindings(sentences) {
  d3.select("#findings .sentences").selectAll("p").data(sentences).join("p").text(String);
}
