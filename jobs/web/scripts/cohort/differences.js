import { reportAddress } from "../cohort/subjects.js";

import { drawShapes } from "../contrast/shapes.js";

const VERDICT = /^The networks .*differ: p /;

/** What each current contrast shows, with a link to its own report. This run's come first. */
export function showDifferences(section, { differences = [], shapes, confidence }) {
  if (differences.length === 0) {
    section.remove();
  }
  for (const each of d3.sort(differences, ({ earlierRun, ofAll }) =>
    earlierRun ? 2 : ofAll ? 0 : 1,
  )) {
    const title = section.append("h3").attr("class", "typed");
    (each.folder ? title.append("a").attr("href", reportAddress(each)) : title).text(
      `Differences ${each.title}`,
    );
    if (each.earlierRun) {
      section
        .append("p")
        .text("From an earlier run on the same people and scans. Its own report has its settings.");
    }
    outline(section, each.reason ? [each.reason] : each.sentences);
    const place = differences.indexOf(each);
    if (shapes[place].shapes) {
      drawShapes(section, `shapes-${place + 1}`, shapes[place], confidence);
    }
  }
}

/** Writes the terminal's lines as paragraphs, and the indented ones as lists within lists. */
function outline(section, lines) {
  const lists = [];
  for (const line of lines) {
    const depth = Math.min(lists.length + 1, Math.ceil(line.search(/[^ ]|$/) / 2));
    if (depth > lists.length) {
      lists.push((lists.at(-1)?.selectChild(":last-child") ?? section).append("ul"));
    }
    lists.length = depth;
    (lists.at(-1)?.append("li") ?? section.append("p"))
      .attr("class", "typed")
      .classed("verdict", VERDICT.test(line))
      .text(line.trim());
  }
}
