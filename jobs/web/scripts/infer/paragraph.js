import { confidence, count, listed, plural, short } from "../common/format.js";
import { PAPER } from "../common/methods.js";

const MODELS = {
  gaussian: "a Gaussian graphical model",
  transelliptical: "a transelliptical graphical model, from Kendall's τ",
  ising: "an Ising model",
  mixed: "a mixed graphical model",
};
const CERTIFIED =
  "Certified edges are non-zero, with the family-wise error controlled over all pairs.";
const UNCERTIFIED =
  "Edges were listed by step-down over all pairs; with these statistics the family-wise error is not controlled.";
const COUNTED =
  "Counting, an extension of skipdown's own that admits weaker edges and allows for the number that may be false,";
const ESTIMATORS = {
  clime: "CLIME",
  glasso: "the graphical lasso",
  nodewise: "nodewise ℓ1-penalised regression",
};

export const POPULATION =
  "A population's network is that of the mean correlation matrix, not of every person. Its level 0 fills up with faint edges as a cohort grows, so read the levels above it.";

/** What a result is of, in a sentence or two. */
export function overviewOf({ n, d, rows, population, differences }) {
  if (population) {
    return `${plural(d, "region")}, ${plural(population.scans, "scan")} and ${plural(population.rows, "row")}. ${POPULATION}`;
  }
  if (differences) {
    return `${plural(d, "region")}; ${differences.summary}. An edge here is a connection that differs. ${differences.meaning}`;
  }
  const kind = rows.treatedAs === "time-series" ? "a time series" : "independent samples";
  return `${plural(d, "node")} and ${plural(n, "row")}, treated as ${kind} (effective sample size ${count(Math.round(rows.effectiveSize))}).`;
}

/** The sentences for a population, or for several that were made alike. */
export function populationSentences(result, who = `${count(result.n)} people`) {
  return [
    `We pooled ${who} over ${plural(result.d, "region")} with skipdown ${result.provenance.version}.`,
    "Each person's correlation matrix was computed after their own confounds, run means and censoring, with unusually large rows scaled down; a person's scans were pooled first.",
    "The population's network is that of the partial correlations of the mean of those matrices.",
    "Standard errors came from a leave-one-person-out jackknife on Fisher's scale, and statistics were referred to Student's t, with fewer degrees of freedom where people's contributions were skewed.",
    ...acrossPeople(result, "Šidák's inequality"),
  ];
}

function differenceSentences(result) {
  const { column, labels, summary, meaning, paired, comparisons } = result.differences;
  const contrast = labels.length > 0 ? `${labels[1]} less ${labels[0]}` : `the slope on ${column}`;
  return [
    `For every pair of ${plural(result.d, "region")} we fitted a linear model across people with skipdown ${result.provenance.version}, and tested ${contrast} (${summary}).`,
    meaning,
    `Statistics were studentised with heteroscedasticity-consistent (HC2) standard errors and Satterthwaite's degrees of freedom${paired > 0 ? "; people under both labels entered by their differences" : ""}.`,
    "A pair is an edge of the network of differences if its effect is not zero.",
    ...acrossPeople(
      result,
      `${plural(result.replicates, "permutation")} of the residuals (Freedman and Lane; seed ${result.settings.seed})`,
    ),
    comparisons > 1 &&
      `All ${comparisons} comparisons of labels were adjusted together by Bonferroni's correction.`,
  ].filter(Boolean);
}

function acrossPeople(result, source) {
  const { settings, levels, levelName } = result;
  return [
    `Inference used the skip-down algorithm of ${PAPER}, on these statistics, which are skipdown's own, with critical values from ${source}.`,
    ...askedSentences(settings, levels, levelName, findingSentences(result)),
    CERTIFIED,
    endsSentence(result, ""),
  ];
}

/** The sentences of a methods section for one result. */
export function methodSentences(result) {
  if (result.population || result.differences) {
    return result.population ? populationSentences(result) : differenceSentences(result);
  }
  const { settings } = result;
  return [
    `We analysed ${plural(result.n, "observation")} of ${plural(result.d, "variable")} with skipdown ${result.provenance.version}, under ${modelName(result.model)}.`,
    ...rowSentences(result.rows),
    estimatorSentence(settings, result.lambda),
    ...procedureSentences(settings, result.levels, result.levelName, findingSentences(result)),
    settings.method === "published" ? UNCERTIFIED : CERTIFIED,
    endsSentence(result, " by their partial correlations given all other variables"),
  ];
}

function endsSentence({ decisions, simultaneous }, by) {
  const both = decisions.filter(({ bothEnds }) => bothEnds).map(({ level }) => short(level, 6));
  if (both.length === 0) {
    return "Each bound is one-sided: it rests on edges shown to be present, and no pair was shown to be absent.";
  }
  const how = simultaneous
    ? "from simultaneous intervals"
    : "with a Bonferroni critical value that discounts pairs far from the level (after Romano, Shaikh and Wolf, 2014)";
  return `At μ = ${listed(both)}, pairs were shown to be present or absent${by}, ${how}, which bounds each invariant at both ends.${both.length < decisions.length ? " The other bounds are one-sided." : ""}`;
}

function rowSentences({
  confounds,
  treatedAs,
  filterOrder,
  effectiveSize,
  runs,
  leftOut,
  shrunk,
  blocks,
}) {
  const filter =
    filterOrder > 0
      ? `all variables passed through one whitening filter, based on an autoregression of order ${filterOrder}, and `
      : "";
  return [
    runs > 1 && `They came in ${count(runs)} runs, each centred on its own.`,
    leftOut > 0 &&
      `We left out ${plural(leftOut, "further observation")}, keeping the gaps in time.`,
    shrunk > 0 &&
      `We scaled down ${plural(shrunk, "observation")} of unusual size across the variables.`,
    ...(confounds > 0
      ? [
          `${runs > 1 ? "Run means and confounds" : "Confounds"} were regressed out (${plural(confounds, "degree")} of freedom).`,
        ]
      : []),
    treatedAs === "time-series"
      ? `Observations were treated as a stationary time series: ${filter}each edge was given an effective sample size from the remaining autocorrelation (typically ${count(Math.round(effectiveSize))}).`
      : "Observations were treated as independent.",
    blocks > 0 &&
      `Standard errors came from the jackknife, and the bootstrap resampled ${plural(blocks, "block")} of observations.`,
  ].filter(Boolean);
}

export function modelName(model) {
  return MODELS[model] ?? model;
}

/** How edges got their statistics. `lambda` is a number, or else the setting. */
export function estimatorSentence(settings, lambda) {
  if (settings.estimator === "full") {
    return "Each edge was tested by its sample partial correlation given all other variables.";
  }
  const estimator = ESTIMATORS[settings.estimator] ?? settings.estimator;
  const validated =
    settings.lambda === "cv" || (settings.lambda === "auto" && settings.method === "published");
  const penalty = typeof lambda === "number" ? `λ = ${short(lambda)}` : "each scan with its own λ";
  const fit = `${estimator} (${penalty}${validated ? ", chosen by cross-validation" : ""})`;
  return settings.method === "published"
    ? `Edges were estimated by ${fit} and debiased as published, a method whose coverage can fall short of its nominal level.`
    : `Neighbourhoods were selected by ${fit} and refitted, giving a standardised statistic for each edge; these statistics are skipdown's own, and their level was checked by simulation.`;
}

function findingSentences({ findings, alpha, settings }) {
  const names = (keep) => listed(new Set(findings.filter(keep).map(nameOf)));
  const skipDown = names(({ procedure }) => procedure === "skip-down");
  const counted = names(({ procedure }) => procedure === "counted");
  const tested = names(({ property }) => property);
  const sure = `${confidence(settings)} confidence bounds`;
  return [
    skipDown && `Skip-down gave ${sure} for: ${skipDown}.`,
    counted && `${COUNTED} gave ${sure} for: ${counted}.`,
    tested && `Properties tested at α = ${short(alpha, 6)}: ${tested}.`,
  ];
}

/** How edge statistics became bounds, around the sentences that say what was `asked`. */
export function procedureSentences(settings, levels, levelName, asked, mayDrawFewer = false) {
  const most = mayDrawFewer && settings["bootstrap-auto"] ? "at most " : "";
  const controlled = "bootstrap-auto" in settings && settings.method !== "published";
  return [
    `Inference used the skip-down algorithm of ${PAPER}, with critical values from a Gaussian multiplier bootstrap (${most}${plural(settings.bootstrap, "replicate")}, seed ${settings.seed})${controlled ? " and the number of exceedances as a control variate" : ""}.`,
    ...askedSentences(settings, levels, levelName, asked),
  ];
}

function askedSentences(settings, levels, levelName, asked) {
  const ranges = Object.entries(settings.range).map(
    ([name, range]) => `${name} in [${range.replace(":", ", ").replace("inf", "∞")}]`,
  );
  return [
    ...asked,
    ranges.length > 0 && `We assumed beforehand ${listed(ranges)}.`,
    levels.some((level) => level > 0) &&
      `At each filtration level μ (${levels.map((level) => short(level, 6)).join(", ")}) the network holds the edges whose absolute ${levelName} exceeds μ.`,
    settings.simultaneous
      ? "All statements about one network were adjusted together."
      : "No adjustment was made across invariants, properties or levels.",
  ].filter(Boolean);
}

function nameOf({ property, title }) {
  return property?.replaceAll("-", " ") ?? title.toLowerCase();
}
