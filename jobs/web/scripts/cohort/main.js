import { count, listed, plural, short } from "../common/format.js";
import { methods } from "../common/methods.js";
import { choices, listFindings, listWarnings, start } from "../common/page.js";
import { invariantTerms } from "../common/terms.js";

import { showCurves } from "../cohort/curves.js";
import { showDifferences } from "../cohort/differences.js";
import { showNetworks } from "../cohort/networks.js";
import { showPopulations } from "../cohort/populations.js";
import { showSubjects } from "../cohort/subjects.js";

start((cohort) => {
  const state = choices({ level: cohort.levels[0] });
  const tally = (wanted) => cohort.subjects.filter(({ status }) => status === wanted).length;
  const failed = tally("failed");
  const alone = tally("none") === 0;
  d3.select("#overview").text(
    `${plural(cohort.groups.length, "group")}; ${count(cohort.subjects.length - failed)} ${alone ? "analysed" : "read"}, ${count(failed)} failed.`,
  );
  listWarnings(d3.select("#notes"), [...subjectWarnings(cohort.subjects, failed), ...cohort.notes]);
  showPopulations(d3.select("#populations"), cohort);
  showDifferences(d3.select("#differences"), cohort);
  if (alone) {
    listFindings(findings(cohort));
    showCurves(d3.select("#curves"), cohort);
    showNetworks(d3.select("#networks"), cohort, state);
  } else {
    d3.selectAll("#findings, #curves, #networks").remove();
  }
  const shown = alone ? cohort : { ...cohort, invariants: [], levels: [] };
  showSubjects(d3.select("#subjects"), shown, state);
  methods(d3.select("#methods"), cohort.paragraph, cohort.provenance);
});

function subjectWarnings(subjects, failed) {
  const codes = d3.rollups(
    subjects.filter(({ status }) => status === "ok").flatMap(({ warnings }) => warnings),
    (same) => same.length,
    (code) => code,
  );
  const tally = listed(codes.map(([code, times]) => `${code} (${plural(times, "scan")})`));
  return [
    failed > 0 && {
      code: "failed-subjects",
      message: `Failed, and so in no figure of the subjects: ${plural(failed, "scan")}. The table of subjects says why.`,
    },
    codes.length > 0 && {
      code: "subject-warnings",
      message: `The subjects' own reports warn of ${tally}.`,
    },
  ].filter(Boolean);
}

function findings({ groups, invariants, levels, confidence }) {
  return groups.map((group) => {
    const medians = invariants.flatMap(({ name, dataEnd }) =>
      group.summaries
        .filter(({ invariant, level }) => invariant === name && level === levels[0])
        .map(
          ({ median }) =>
            `${invariantTerms(name).title.toLowerCase()} ${dataEnd === "lower" ? "≥" : "≤"} ${count(median)}`,
        ),
    );
    const size = `${plural(group.summarised, "subject")} with ${plural(group.d, "node")}`;
    return medians.length === 0
      ? `Group “${group.name}” has no bounds to summarise.`
      : `Group “${group.name}” (${size}). The median ${confidence} bounds at level ${short(levels[0], 6)} are: ${medians.join("; ")}.`;
  });
}
