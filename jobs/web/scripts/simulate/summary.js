import { short } from "../common/format.js";

const WORDS = new Set(
  "scenario invariant procedure design parameters distribution autocorrelation model estimator lambda rows level_scale simultaneous bootstrap_auto artefacts ratings missing cohort contrast compare".split(
    " ",
  ),
);
const PAPER_SCENARIOS = new Set(["components", "max-degree", "isolated"]);

/** What can tell a study's cells apart, with its name in a page and in LaTeX. */
const FACTORS = [
  { key: "design" },
  { key: "scenario" },
  { key: "n", tex: "$n$" },
  { key: "d", tex: "$d$" },
  { key: "paperTruth", name: "k", tex: "$k$" },
  { key: "paperStrongTruth", name: "kμ", tex: "$k_\\mu$" },
  ...[
    "parameters",
    "distribution",
    "autocorrelation",
    "artefacts",
    "ratings",
    "missing",
    "compare",
    "contrast",
    "model",
    "estimator",
  ].map((key) => ({
    key,
  })),
  { key: "lambda", name: "λ", tex: "$\\lambda$" },
  { key: "rows" },
  { key: "alpha", name: "α", tex: "$\\alpha$" },
  { key: "bootstrap" },
  { key: "bootstrap_auto", name: "auto" },
  { key: "level_scale", name: "scale" },
  { key: "simultaneous" },
  { key: "level" },
].map((factor) => ({ name: factor.key, ...factor }));

export const STRENGTH = { key: "strength", name: "μ", tex: "$\\mu$" };
export const PROCEDURE = { key: "procedure", name: "procedure" };

/** The rows of summary.csv as objects. An empty cell is null. */
export function readSummary({ summary: [header, ...lines], cells }) {
  const designs = new Map(cells.map(({ cell, design }) => [cell, design]));
  return lines.map((line) => {
    const row = Object.fromEntries(header.map((name, i) => [name, parse(name, line[i])]));
    const paper = PAPER_SCENARIOS.has(row.scenario) && row.scenario === row.invariant;
    return {
      ...row,
      // The CSV file may have put an apostrophe before the name.
      design: designs.get(row.cell),
      paperTruth: paper && row.level === 0 ? row.truth : null,
      paperStrongTruth: paper && row.level === 0 ? row.strong_truth : null,
    };
  });
}

function parse(name, cell) {
  if (WORDS.has(name)) {
    return cell;
  }
  if (name === "repaired") {
    return cell === "true";
  }
  return cell === "" ? null : Number(cell.replace("Inf", "Infinity"));
}

export function keyOf(row, factors) {
  return JSON.stringify(factors.map(({ key }) => row[key]));
}

export function valueText(value) {
  return typeof value === "number" ? short(value, 6) : value || "–";
}

export function labelOf(row, factors) {
  const bare = new Set(["design", "scenario", "parameters", "procedure"]);
  const parts = factors
    .filter(({ key }) => row[key] !== null && row[key] !== "")
    .map(({ key, name }) => (bare.has(key) ? row[key] : `${name} = ${valueText(row[key])}`));
  return parts.join(", ") || row.design;
}

/**
 * Finds how one invariant's rows are laid out. `factors` tell the cells apart; `curves` do so but
 * for the strength, and are null unless several cells differ in the strength alone.
 */
export function layoutOf(rows) {
  const distinct = (factors) => new Set(rows.map((row) => keyOf(row, factors))).size;
  const needed = (candidates) =>
    candidates.reduce(
      (kept, factor) => (distinct([...kept, factor]) > distinct(kept) ? [...kept, factor] : kept),
      [],
    );
  // Cells that agree in all that the summary shows still differ, in their seed for one.
  const all = needed([...FACTORS, STRENGTH, { key: "cell", name: "cell" }]);
  const factors = all.length > 0 ? all : [FACTORS[0]];
  const curves = all.includes(STRENGTH) ? all.filter((factor) => factor !== STRENGTH) : null;
  return { factors, curves };
}

/** The Monte Carlo error of a share: Wilson's 95% interval, which has width even at 0 and 1. */
export function monteCarlo(share, repetitions) {
  const z2 = 1.96 ** 2 / repetitions;
  const half = Math.sqrt(z2 * share * (1 - share) + z2 ** 2 / 4);
  return [-half, half].map((offset) => (share + z2 / 2 + offset) / (1 + z2));
}

/** Whether a row's coverage is under its nominal level by more than Monte Carlo error. */
export function fallsShort(row) {
  return monteCarlo(row.coverage, row.repetitions)[1] < 1 - row.alpha;
}
