import { short } from "../common/format.js";
import { add } from "../common/svg.js";

/** On Back a browser would restore a control, and not what it controls. */
export const UNRESTORED = { autocomplete: "off" };

/** A button that does something to the page, and is left out of print. */
export function action(parent, label, act) {
  return add(parent, "button", { type: "button", class: "action" }).text(label).on("click", act);
}

/** A menu bound to one key of the state. Options are [value, label]; one alone needs no menu. */
export function menu(parent, label, state, key, options) {
  if (options.length < 2) {
    return;
  }
  state.link(key, options);
  const select = add(parent.append("label").text(label), "select", { name: key, ...UNRESTORED });
  select
    .selectAll("option")
    .data(options)
    .join("option")
    .text(([, words]) => words);
  select.on("change", () => state.set({ [key]: options[select.property("selectedIndex")][0] }));
  const position = () => options.findIndex(([value]) => value === state[key]);
  state.watch([key], () => select.property("selectedIndex", position()));
}

/** A slider over the filtration levels, bound to the state's level. */
export function levelSlider(parent, state, levels) {
  if (levels.length < 2) {
    return;
  }
  state.link("level", d3.zip(levels, levels));
  const label = parent.append("label").text("Filtration level");
  const slider = add(label, "input", {
    type: "range",
    name: "level",
    min: 0,
    max: levels.length - 1,
    ...UNRESTORED,
  });
  slider.on("input", () => state.set({ level: levels[slider.property("valueAsNumber")] }));
  const shown = label.append("output");
  state.watch(["level"], () => {
    const words = short(state.level, 6);
    slider.property("value", levels.indexOf(state.level)).attr("aria-valuetext", words);
    shown.text(words);
  });
}

export function download(name, type, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A button that copies an element's text. Where the browser forbids it, the text is selected. */
export function copyButton(parent, label, element) {
  const button = action(parent, label, async () => {
    getSelection().selectAllChildren(element.node());
    try {
      await navigator.clipboard.writeText(element.text());
      button.text("Copied");
    } catch {
      button.text("Selected: press Ctrl+C or ⌘C");
    }
  })
    .attr("aria-live", "polite")
    .on("blur", () => button.text(label));
}
