import { copyButton } from "../common/controls.js";
import { add } from "../common/svg.js";
import { scroller } from "../common/table.js";

/** Appends a paragraph to copy, and under it every setting and fact of a provenance. */
export function methods(section, text, provenance) {
  const paragraph = section.append("p").attr("class", "methods").text(text);
  copyButton(section, "Copy paragraph", paragraph);
  const details = section.append("details");
  details.append("summary").text("All settings and provenance");
  const listing = add(scroller(details, "Settings and provenance"), "table", { class: "listing" });
  const body = listing.append("tbody");
  for (const [name, value] of flattened(provenance, [])) {
    const row = body.append("tr");
    add(row, "th", { scope: "row" }).text(name);
    add(row, "td", { class: "typed wide" }).text(value);
  }
}

function flattened(value, path) {
  if (value !== null && typeof value === "object" && !Array.isArray(value)) {
    return Object.entries(value).flatMap(([name, field]) => flattened(field, [...path, name]));
  }
  const words = [value].flat().map((item) => (item?.trim ? item : JSON.stringify(item)));
  return words.length === 0 ? [] : [[path.join(" › "), words.join(", ")]];
}
