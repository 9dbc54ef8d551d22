/** Runs a report's drawing on the data in the page. The fallback text stays if it fails. */
export function start(draw) {
  const data = JSON.parse(document.getElementById("data").textContent);
  document.querySelector("main").hidden = false;
  draw(data);
  document.getElementById("fallback").remove();
}

/** What the reader has chosen. A watcher runs at once, and whenever one of its keys changes. */
export function choices(initial) {
  const watchers = [];
  const state = {
    ...initial,
    set(changes) {
      Object.assign(state, changes);
      watchers
        .filter(({ keys }) => keys.some((key) => key in changes))
        .forEach(({ watcher }) => watcher());
    },
    watch(keys, watcher) {
      watchers.push({ keys, watcher });
      watcher();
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
