import { action, download } from "../common/controls.js";
import { FONT, add } from "../common/svg.js";

const NOT_XML = /[^\t\n\r\u{20}-\u{d7ff}\u{e000}-\u{fffd}\u{10000}-\u{10ffff}]/gu;

/**
 * Appends a figure that saves as NAME.svg, and returns the function that draws it.
 *
 * `draw(g, width)` fills a group and returns `{height, caption}`, and `width` if it used less. It
 * runs again when the page's width changes, so that text keeps its size.
 */
export function figure(parent, name, title, draw) {
  const frame = parent.append("figure").attr("data-name", name);
  const svg = add(frame, "svg", {
    role: "img",
    "aria-label": title,
    "font-family": FONT,
    "font-size": 12,
  });
  const caption = frame.append("figcaption");
  const saving = action(frame, "Save as SVG", () => save(svg.node(), name));
  saving.attr("aria-label", `Save as SVG: ${title}`);

  let room = 0;
  function redraw() {
    room = frame.node().clientWidth;
    svg.selectChildren().remove();
    const description = svg.append("desc");
    add(svg, "rect", { width: "100%", height: "100%", fill: "#ffffff" });
    const available = Math.max(room, 280);
    const { width = available, height, caption: words } = draw(svg.append("g"), available);
    svg.attr("width", width).attr("height", height).attr("viewBox", `0 0 ${width} ${height}`);
    description.text(words);
    caption.text(words);
  }
  addEventListener("resize", () => {
    if (frame.node().clientWidth !== room) {
      redraw();
    }
  });
  return redraw;
}

function save(svg, name) {
  const markup = new XMLSerializer().serializeToString(svg).replace(NOT_XML, "\ufffd");
  download(`${name}.svg`, "image/svg+xml", `<?xml version="1.0" encoding="UTF-8"?>\n${markup}\n`);
}
