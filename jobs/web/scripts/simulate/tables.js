import { action, download, menu } from "../common/controls.js";
import { count, listed, short } from "../common/format.js";
import { scroller } from "../common/table.js";
import { latex } from "../simulate/latex.js";
import { MEASURES, marksNote, pivot } from "../simulate/pivot.js";
import { PROCEDURE, STRENGTH } from "../simulate/summary.js";

const LEGENDS = {
  interval: "coverage (Prob.) and mean length of the confidence interval",
  randomised:
    "coverage (Prob.) and mean length of the randomised interval, whose nominal level is 1 − 2α",
  property: "the share of rejections where the property is false (Size) and true (Power)",
};

/** One procedure's table, with the strengths across as in the paper. */
export function showTable(section, state) {
  state.set({ interval: "interval" });
  menu(section.select(".controls"), "Interval", state, "interval", [
    ["interval", "As users get it (Algorithm 1)"],
    ["randomised", "Randomised (Algorithms 3 and 4)"],
  ]);
  const holder = section.append("div");
  state.watch(["subject", "procedure", "interval"], () => {
    const { subject, procedure } = state;
    const rows = subject.rows.filter((row) => row.procedure === procedure);
    const [down, across] = subject.curves
      ? [subject.curves, STRENGTH]
      : [subject.factors, PROCEDURE];
    const kind = subject.isProperty ? "property" : state.interval;
    const title = `${subject.title}, procedure “${procedure}”`;
    paperTable(holder, `${subject.name}-${procedure}`, { rows, down, across, kind, title });
  });
}

/** Replaces a holder's content with a captioned table that also saves as NAME.tex. */
export function paperTable(holder, name, { rows, down, across, kind, title }) {
  holder.selectChildren().remove();
  if (rows.length === 0) {
    holder.append("p").text("This procedure was not run for this invariant.");
    return;
  }
  const table = pivot(rows, down, across, MEASURES[kind]);
  const caption = [
    `${title}: ${LEGENDS[kind]}.`,
    constants(rows),
    down.some(({ key }) => key === "paperStrongTruth") &&
      "kμ is the invariant of the edges that are not weak.",
    [...down, across].includes(STRENGTH) && "μ is an edge's entry in the precision matrix.",
    ...marksNote(table),
  ]
    .filter(Boolean)
    .join(" ");
  holder.append("p").attr("class", "note").text(caption);
  fill(scroller(holder, title).append("table").attr("class", "paper"), table);
  action(holder.append("p"), "Save as LaTeX", () =>
    download(`${name}.tex`, "application/x-tex", latex(table, caption)),
  );
}

function constants(rows) {
  const values = (key) => [...new Set(rows.map((row) => row[key]))];
  const facts = [
    ["d", "d"],
    ["n", "n"],
    ["the true value k", "paperTruth"],
    ["α", "alpha"],
  ].flatMap(([name, key]) => {
    const [value, other] = values(key);
    return value === null || other !== undefined ? [] : [`${name} = ${short(value, 6)}`];
  });
  return `With ${listed([...facts, `${values("repetitions").map(count).join(" or ")} repetitions`])}.`;
}

function fill(element, { down, spans, measures, blocks }) {
  const head = element.append("thead");
  const [top, bottom] = [head.append("tr"), head.append("tr")];
  for (const { name } of down) {
    top.append("td");
    const heading = bottom.append("th").attr("scope", "col");
    if (name === "kμ") {
      heading.text("k").append("sub").text("μ");
    } else {
      heading.text(name);
    }
  }
  for (const { text } of spans) {
    top.append("th").attr("class", "span").attr("colspan", measures.length).text(text);
    measures.forEach(({ title }) => bottom.append("th").attr("class", "number").text(title));
  }
  for (const block of blocks) {
    const body = element.append("tbody");
    for (const { labels, cells } of block) {
      const tr = body.append("tr");
      labels.forEach((label) => tr.append("td").attr("class", "label").text(label));
      for (const { text, short: low, repaired } of cells) {
        const td = tr.append("td").attr("class", "number").classed("short", low).text(text);
        if (repaired) {
          td.append("span").attr("class", "mark").text("†");
        }
      }
    }
  }
}
