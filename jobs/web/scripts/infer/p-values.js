import { line, pValueAxis, plot, point, wholeTicks } from "../common/chart.js";
import { levelSlider, menu } from "../common/controls.js";
import { figure } from "../common/figure.js";
import { count, pValue, short } from "../common/format.js";
import { legend, lineKey, pointKey } from "../common/legend.js";
import { BLUE, MUTED, REFERENCE } from "../common/palette.js";
import { table } from "../common/table.js";

const FLOOR = { colour: MUTED, dash: "1 3", width: 1 };
const LEAST_DRAWN = 1e-6;

/** One invariant's nested null hypotheses at the chosen level, as a figure and a table. */
export function showPValues(section, result, state) {
  if (result.bounds.length === 0) {
    section.remove();
    return;
  }
  state.set({ invariant: result.bounds[0].invariant });
  const controls = section.select(".controls");
  levelSlider(controls, state, result.levels);
  menu(controls, "Invariant", state, "invariant", [
    ...new Map(result.bounds.map(({ invariant, title }) => [invariant, title])),
  ]);
  const chosen = () =>
    result.bounds.find((b) => b.invariant === state.invariant && b.level === state.level);
  const relation = () => (chosen().dataEnd === "lower" ? "≤" : "≥");

  const both = section.select(".beside");
  const redraw = figure(both, "p-values", "Nested p-values", (g, width) => ({
    ...draw(g, chosen(), relation(), width, result),
    caption: `Each p-value is the smallest α at which the null hypothesis is rejected, and the bound is the first k that is not rejected at α = ${short(result.alpha, 6)}. The hypotheses are nested, so they need no adjustment among themselves. ${floorNote(chosen().draws)}`,
  }));
  const fill = table(both, {
    label: "Nested p-values",
    page: Infinity,
    empty: "The range leaves nothing to test.",
    columns: [
      {
        title: "Value of k",
        number: true,
        value: ([first]) => first,
        show: (_, [first, last]) =>
          d3
            .sort(new Set([first, last]))
            .map(count)
            .join(" to "),
      },
      {
        title: "p-value",
        number: true,
        value: ([, , p]) => p,
        show: (p) => pValue(p, chosen().draws),
      },
      { title: "Null hypothesis", value: ([, , p]) => verdict(p, result.alpha) },
    ],
  });
  state.watch(["level", "invariant"], () => {
    redraw();
    const runs = chosen().hypotheses;
    fill(runs);
    // Bring the bound, where rejections end, to the middle of the table's frame.
    const frame = both.select(".scroll").node();
    const rejected = runs.filter(([, , p]) => p <= result.alpha).length;
    frame.scrollTop = (frame.scrollHeight * rejected) / (runs.length || 1) - frame.clientHeight / 2;
  });
}

function floorNote(draws) {
  return draws === Infinity
    ? "The table has those that are too small to draw."
    : `${count(draws)} replicates cannot give a p-value under 1/${count(draws + 1)}.`;
}

function verdict(p, alpha) {
  if (p === 0) {
    return "false in any network";
  }
  return p <= alpha ? "rejected" : "not rejected";
}

function draw(g, bound, relation, width, result) {
  const ranked = bound.draws !== Infinity;
  const floor = ranked ? 1 / (bound.draws + 1) : Math.min(LEAST_DRAWN, result.alpha / 10);
  const runs = trimmed(bound.hypotheses);
  const [low = 0, high = 1] = d3.extent(runs.flatMap(([first, last]) => [first, last]));
  const pad = Math.max(0.5, 0.02 * (high - low));
  const scale = d3.scaleLinear([low - pad, high + pad], []);
  const label = `k, in the null hypothesis “${bound.invariant} ${relation} k”`;
  const x = { scale, label, ticks: wholeTicks(scale, 6) };
  const y = pValueAxis(floor, "p-value");
  const size = { width: Math.min(width, 560), height: 290 };
  const title = `${bound.title}, level ${short(bound.level, 6)}`;
  const frame = plot(g, size, { title, x, y, margin: { left: 62 } });
  const across = (p) => [0, frame.width].map((end) => [end, y.scale(p)]);
  line(frame.area, across(Math.max(result.alpha, floor)), REFERENCE);
  line(frame.area, across(floor), FLOOR);

  const everyK = high - low <= 60;
  const points = runs.flatMap(([first, last, p]) => {
    const step = Math.sign(last - first) || 1;
    const ks = everyK ? d3.range(first, last + step, step) : [...new Set([first, last])];
    return ks.map((k) => ({ p, at: [x.scale(k), y.scale(Math.max(p, floor))] }));
  });
  const path = points.map(({ at }) => at);
  line(frame.marks, path, { colour: BLUE, width: 1.2 });
  points.forEach(({ p, at }) => point(frame.marks, at, { colour: BLUE, hollow: p > result.alpha }));
  const keys = [
    pointKey("Rejected", { colour: BLUE }),
    pointKey("Not rejected", { colour: BLUE, hollow: true }),
    lineKey(`α = ${short(result.alpha, 6)}`, REFERENCE),
    lineKey(ranked ? "Least possible p" : "This or less", FLOOR),
  ];
  return legend(g, keys, size);
}

/** Cuts short a long last run, which would squeeze all that changes into a corner. */
function trimmed(runs) {
  if (runs.length === 0) {
    return runs;
  }
  const [first, last, p] = runs.at(-1);
  const room = Math.max(4, Math.ceil(0.2 * Math.abs(first - runs[0][0])));
  const end = first + Math.sign(last - first) * Math.min(room, Math.abs(last - first));
  return [...runs.slice(0, -1), [first, end, p]];
}
