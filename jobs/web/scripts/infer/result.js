import { capitalised, pStatement, span } from "../common/format.js";
import { invariantTerms } from "../common/terms.js";
import { overviewOf } from "../contrast/overview.js";

export function bytes(base64) {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

function isSet(bits, index) {
  return Boolean(bits[index >> 3] & (1 << (index & 7)));
}

/** The position of a pair among the entries below the diagonal, row by row. */
export function pairIndex(i, j) {
  const [low, high] = i < j ? [i, j] : [j, i];
  return (high * (high - 1)) / 2 + low;
}

/** Unpacks a result as PackedResult stored it. Bounds and tests both become findings. */
export function unpack(packed) {
  const edges = packed.edges.map(([from, to, strength, z, p, certified]) => ({
    from,
    to,
    strength,
    z,
    p,
    certified,
  }));
  const subset = (base64) => {
    const bits = bytes(base64);
    return edges.filter((_, i) => isSet(bits, i));
  };
  const decisions = packed.decisions.map((level) =>
    describePairs(level, subset(level.present), packed.d),
  );
  const withEdges = (finding) => {
    const witness = subset(finding.witness);
    const present = new Set(decisions.find(({ level }) => level === finding.level)?.present);
    const counted = finding.procedure === "counted";
    return {
      ...finding,
      witness,
      structure: subset(finding.structure),
      doubt: counted ? doubtOf(witness, finding.level, present) : null,
    };
  };
  const { settings } = packed.provenance;
  // A p-value that is a rank among the draws has a floor.
  const draws = packed.ranked ? settings.bootstrap : Infinity;
  const bounds = packed.bounds
    .map(withEdges)
    .map((bound) => (packed.differences && bound.claim === null ? unshown(bound) : bound))
    .map((bound) =>
      describeBound(
        bound,
        bound.procedure === "counted" &&
          bound.hypotheses.every(([, , p]) => p === 0 || p * (settings.bootstrap + 1) > 0.99)
          ? settings.bootstrap
          : draws,
      ),
    );
  const tests = packed.tests.map(withEdges).map((test) => describeTest(test, draws));
  const findings = [...bounds, ...tests];
  return {
    ...packed,
    settings,
    draws,
    edges,
    bounds,
    findings,
    overview: overviewOf(packed),
    levels: d3.sort(settings.levels),
    decisions,
  };
}

/** What a counted bound allows for among its witness's edges; null if each is shown by itself. */
function doubtOf(witness, level, present) {
  const others = witness.filter((edge) => !present.has(edge));
  if (others.some(({ certified }) => !certified)) {
    return "may be false";
  }
  return level > 0 && others.length > 0 ? "may be no stronger than the level" : null;
}

/** The level to open at. A population's level 0 fills up with faint edges as its cohort grows. */
export function openingLevel({ levels, decisions, population }) {
  const telling = decisions.filter(({ level, present }) => level > 0 && present.length > 0);
  const best = telling.find(({ bothEnds }) => bothEnds) ?? telling[0];
  return population ? (best?.level ?? levels.find((level) => level > 0) ?? levels[0]) : levels[0];
}

/** A level's pairs. `verdict(i, j)` is null where the absent ones were not stored. */
function describePairs(level, present, nodes) {
  const edges = new Set(present.map(({ from, to }) => pairIndex(from, to)));
  const absent = bytes(level.absentBits ?? "");
  const verdict = (i, j) => {
    if (edges.has(pairIndex(i, j))) {
      return "present";
    }
    return isSet(absent, pairIndex(i, j)) ? "absent" : "undecided";
  };
  const undecided = pairIndex(0, nodes) - present.length - level.absentCount;
  return {
    ...level,
    present,
    undecided,
    verdict: level.bothEnds && level.absentBits === null ? null : verdict,
  };
}

/** A contrast does rule out large effects, so "nothing is ruled out" would mislead. */
function unshown(bound) {
  return { ...bound, sentence: `${invariantTerms(bound.invariant).title}: no bound is shown` };
}

function describeBound(bound, draws) {
  const { title } = invariantTerms(bound.invariant);
  return {
    ...bound,
    draws,
    key: `bound ${bound.invariant}`,
    title,
    value: bound[bound.dataEnd],
    other: bound[bound.dataEnd === "lower" ? "upper" : "lower"],
    shown: bound.claim !== null,
    sentence: capitalised(bound.sentence),
    summary: span(bound.lower, bound.upper),
  };
}

function describeTest(test, draws) {
  return {
    ...test,
    key: `test ${test.property}`,
    title: `Test: ${test.property.replaceAll("-", " ")}`,
    shown: test.rejected,
    sentence: capitalised(test.sentence),
    summary: test.denial ? "shown" : pStatement(test.pValue, draws),
  };
}

/** The key of the scene that holds the pairs shown to be stronger than the level. */
export const PRESENT = "present";

/**
 * What to draw at a level: the witness of the finding with this key, or of all findings if the key
 * is null, and the certified edges outside it.
 */
export function sceneAt(result, level, key) {
  const effects = "differences" in result;
  const signed = effects && !result.differences.ofAll;
  if (key === PRESENT) {
    const sets = result.decisions
      .filter((each) => each.level <= level)
      .map(({ present }) => present);
    return { finding: null, series: sets, faint: [], structure: [], effects, signed };
  }
  const chosen = result.findings.filter((finding) => key === null || finding.key === key);
  const at = (value) => chosen.filter((finding) => finding.level === value);
  const series = result.levels
    .filter((value) => value <= level)
    .map((value) => [...new Set(at(value).flatMap(({ witness }) => witness))]);
  const drawn = new Set(series.at(-1));
  const finding = key === null ? null : at(level)[0];
  return {
    finding,
    effects,
    signed,
    series,
    faint: result.edges.filter((edge) => edge.certified && !drawn.has(edge)),
    structure: finding?.shown ? finding.structure : [],
  };
}
