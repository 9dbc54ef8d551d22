import { confidence, count, listed, pStatement, plural, short } from "../common/format.js";
import { methods } from "../common/methods.js";
import { choices, listWarnings, start } from "../common/page.js";
import { invariantTerms } from "../common/terms.js";
import { showComparison } from "../cohort/comparison.js";
import { showCurves } from "../cohort/curves.js";
import { showNetworks } from "../cohort/networks.js";
import { showDifferences, showPopulations } from "../cohort/populations.js";
import { showSubjects } from "../cohort/subjects.js";
import {
  estimatorSentence,
  modelName,
  populationSentences,
  procedureSentences,
} from "../infer/paragraph.js";

start((cohort) => {
  const state = choices({ level: cohort.levels[0] });
  const tally = (wanted) => cohort.subjects.filter(({ status }) => status === wanted).length;
  const failed = tally("failed");
  const alone = tally("none") === 0;
  d3.select("#overview").text(
    `${plural(cohort.groups.length, "group")}; ${count(cohort.subjects.length - failed)} ${alone ? "analysed" : "read"}, ${count(failed)} failed.`,
  );
  listWarnings(d3.select("#notes"), [...subjectWarnings(cohort.subjects, failed), ...cohort.notes]);
  const populations = showPopulations(d3.select("#populations"), cohort);
  showDifferences(d3.select("#differences"), cohort);
  if (alone) {
    d3.select("#findings .sentences")
      .selectAll("p")
      .data(findings(cohort))
      .join("p")
      .text((sentence) => sentence);
    showCurves(d3.select("#curves"), cohort);
    showNetworks(d3.select("#networks"), cohort, state);
    showComparison(d3.select("#comparison"), cohort);
  } else {
    d3.selectAll("#findings, #curves, #networks, #comparison").remove();
  }
  showSubjects(
    d3.select("#subjects"),
    alone ? cohort : { ...cohort, invariants: [], levels: [] },
    state,
  );
  const who = listed(
    populations.map(({ name, result }) => `${count(result.n)} people in “${name}”`),
  );
  methods(
    d3.select("#methods"),
    [
      ...(populations.length > 0 ? populationSentences(populations[0].result, who) : []),
      ...(alone ? methodSentences(cohort) : []),
    ],
    cohort.provenance,
  );
});

function subjectWarnings(subjects, failed) {
  const codes = d3.rollups(
    subjects.flatMap(({ warnings }) => warnings),
    (same) => same.length,
    (code) => code,
  );
  const tally = listed(codes.map(([code, times]) => `${code} (${plural(times, "scan")})`));
  return [
    failed > 0 && {
      code: "failed-subjects",
      message: `Failed, and so in no figure: ${plural(failed, "scan")}. The table of subjects says why.`,
    },
    codes.length > 0 && {
      code: "subject-warnings",
      message: `The subjects' own reports warn of ${tally}.`,
    },
  ].filter(Boolean);
}

function findings({ groups, comparison, invariants, levels, alpha, provenance }) {
  const described = groups.map((group) => {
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
      : `Group “${group.name}” (${size}). The median ${confidence(provenance.settings)} bounds at level ${short(levels[0], 6)} are: ${medians.join("; ")}.`;
  });
  const compared = comparison.contrasts.map(({ first, second, pAdjusted, tests }) => {
    const p = `adjusted ${pStatement(pAdjusted, comparison.permutations)}`;
    if (pAdjusted > alpha) {
      return `No difference is shown between the bounds of “${first}” and “${second}” (smallest ${p}). That does not show that their networks are the same.`;
    }
    const best = d3.greatest(tests, ({ z }) => Math.abs(z));
    const where = `${invariantTerms(best.invariant).title.toLowerCase()} at level ${short(best.level, 6)}`;
    return `The bounds of “${first}” and “${second}” differ (${p}), most clearly for ${where}, where those of “${best.z > 0 ? first : second}” are larger. This is a difference in what can be certified, which scan length and noise also move.`;
  });
  return [...compared, ...described];
}

function methodSentences({ provenance, subjects, networks, comparison, levels, levelName }) {
  const { settings } = provenance;
  const done = subjects.filter(({ status }) => status === "ok").length;
  const titles = settings.invariants.map((name) => invariantTerms(name).title.toLowerCase());
  const counted = settings.bound === "counted";
  return [
    `We analysed each of ${plural(done, "scan")} on its own with skipdown ${provenance.version}, under ${modelName(settings.model)}.`,
    settings.rows === "auto" &&
      settings.model === "gaussian" &&
      "Scans with autocorrelated rows were treated as stationary time series.",
    settings.rows === "time-series" && "Scans were treated as stationary time series.",
    estimatorSentence(settings, settings.lambda),
    ...procedureSentences(
      settings,
      levels,
      levelName,
      [
        titles.length > 0 &&
          `We computed ${confidence(settings)} confidence bounds for: ${listed(titles)}${counted ? ", using counted bounds, an extension of skipdown's own, where an invariant has them" : ""}.`,
      ],
      true,
    ),
    networks.some(Boolean) &&
      "A group's network was inferred in the same way from the mean of its subjects' series.",
    comparison.contrasts.length > 0 &&
      `Groups were compared by a permutation test of the subjects' bounds (${plural(comparison.permutations, "permutation")}), paired for subjects in both groups.`,
    comparison.contrasts.length > 0 && comparison.meaning,
  ].filter(Boolean);
}
