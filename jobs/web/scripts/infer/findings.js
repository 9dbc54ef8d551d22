import { levelSlider } from "../common/controls.js";
import { count, short } from "../common/format.js";

/** The findings at the chosen level, in sentences. Each is a button that lights up its witness. */
export function showFindings(section, result, state) {
  levelSlider(section.select(".controls"), state, result.levels);
  state.watch(["level", "finding"], () => {
    section.select(".lead").text(lead(result, state.level));
    section.select(".ends").text(ends(result, state.level));
    section
      .select(".findings")
      .selectAll("li")
      .data(result.findings.filter(({ level }) => level === state.level))
      .join((enter) => enter.append("li").call((item) => item.append("button")))
      .select("button")
      .attr("type", "button")
      .attr("data-finding", ({ key }) => key)
      .attr("aria-pressed", ({ key }) => key === state.finding)
      .on("click", (event, { key }) => choose(state, key))
      .each((finding, i, buttons) => fill(d3.select(buttons[i]), finding));
  });
}

function choose(state, key) {
  state.set({ finding: key });
  document.getElementById("network").scrollIntoView();
  document.querySelector("#network select[name=finding]")?.focus({ preventScroll: true });
}

function lead(result, level) {
  const network =
    level === 0
      ? `the ${result.differences ? "network of differences" : "whole network"}`
      : `the network of edges with |${result.levelName}| > ${short(level, 6)}`;

  return `In ${network}, with ${result.assurance}. Choose one to see its witness, the edges that it rests on.`;
}

/** Says which ends come from the data at a level, and why not both. */
function ends({ decisions }, level) {
  const pairs = decisions.find((each) => each.level === level);
  if (pairs?.bothEnds) {
    return `Both ends of each interval come from the data, and hold together. Of the pairs, ${count(pairs.present.length)} are present, ${count(pairs.absentCount)} absent and ${count(pairs.undecided)} undecided. “Absent” means no stronger than the level.`;
  }
  return `Only the bold end of an interval comes from the data. “Not shown” does not mean false. ${pairs?.whyOneEnd ?? ""}`;
}

function fill(button, finding) {
  button.selectChildren().remove();
  const words = button.append("span").classed("unshown", !finding.shown && !finding.denial);
  words.append("span").attr("class", "sentence").text(finding.sentence);
  if (!finding.exact) {
    words.append("small").text("The search was cut short: this holds, but more may be true.");
  }
  if (finding.doubt) {
    words.append("small").text(`Counted bound: some witness edges ${finding.doubt}.`);
  }
  const value = button.append("span").attr("class", "value");
  if (!finding.dataEnd) {
    value.text(finding.summary);
    return;
  }
  const end = (name) => {
    const fromData = finding.shown && (finding.bothEnds || finding[name] === finding.value);
    value.append(fromData ? "strong" : "span").text(count(finding[name]));
  };
  end("lower");
  if (finding.lower !== finding.upper) {
    value.append("span").text(" to ");
    end("upper");
  }
}
