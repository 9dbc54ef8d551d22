import {
  bandPath,
  levelAxis,
  line,
  panels,
  plot,
  point,
  stretches,
  wholeTicks,
} from "../common/chart.js";
import { menu } from "../common/controls.js";
import { figure } from "../common/figure.js";
import { count, plural, short } from "../common/format.js";
import { areaKey, legend, seriesKey } from "../common/legend.js";
import { choices } from "../common/page.js";
import { MUTED, seriesStyle } from "../common/palette.js";
import { add } from "../common/svg.js";
import { invariantTerms, side } from "../common/terms.js";

const SPREADS = new Map([
  ["quartiles", { label: "Middle half of subjects", low: "q1", high: "q3" }],
  ["range", { label: "Range of subjects", low: "min", high: "max" }],
]);

/** The groups' curves overlaid: the subjects' bounds, then those of the groups' networks. */
export function showCurves(section, cohort) {
  const groups = cohort.groups.map((group, i) => ({ ...group, style: seriesStyle(i) }));
  const summarised = groups.filter(({ summaries }) => summaries.length > 0);
  if (summarised.length === 0) {
    section.remove();
    return;
  }
  const state = choices({ spread: "quartiles" });
  const options = [...SPREADS].map(([key, { label }]) => [key, label]);
  menu(section.select(".controls"), "Spread", state, "spread", options);
  const sure = (results) =>
    `${results.some(({ warnings }) => warnings.includes("dense-network")) ? "nominal " : ""}${cohort.confidence} confidence bounds (the end that edges show)`;
  const network = `the network of edges whose |${cohort.levelName}| exceeds the level μ`;

  const subjects = figure(section, "group-curves", "The subjects' bounds", (g, width) => {
    const spread = SPREADS.get(state.spread);
    const size = overlay(g, cohort, width, summarised, (group, { name }) =>
      group.summaries
        .filter(({ invariant }) => invariant === name)
        .map((s) => ({
          level: s.level,
          value: s.median,
          low: s[spread.low],
          high: s[spread.high],
        })),
    );
    const keys = summarised.map((group) =>
      seriesKey(`${group.name}: median of ${plural(group.summarised, "subject")}`, group.style),
    );
    keys.push(areaKey(spread.label, { fill: MUTED, opacity: 0.25 }));
    return {
      ...legend(g, keys, size),
      caption: `The subjects' ${sure(cohort.subjects)} on ${network}. The shading is the spread between subjects, not a confidence band.`,
    };
  });
  state.watch(["spread"], subjects);

  const averaged = groups.filter((group) => group.network.status === "ok");
  if (averaged.length > 0) {
    figure(section, "group-network-curves", "The group networks' bounds", (g, width) => {
      const size = overlay(g, cohort, width, averaged, (group, { name, dataEnd }) => {
        const values = group.network.bounds.find(({ invariant }) => invariant === name)[dataEnd];
        return cohort.levels.map((level, i) => ({ level, value: values[i] }));
      });
      const keys = averaged.map(({ name, network: { subjects: n }, style }) =>
        seriesKey(`${name}: mean series of ${plural(n, "subject")}`, style),
      );
      return {
        ...legend(g, keys, size),
        caption: `For each group's mean series, ${sure(averaged.map((group) => group.network))} on ${network}. A gap between curves is not a test of a difference.`,
      };
    })();
  }
}

/** A panel for each invariant. `pointsOf` gives a group's `{level, value, low, high}` for one. */
function overlay(g, cohort, width, groups, pointsOf) {
  return panels(g, cohort.invariants, width, (panel, invariant, size) => {
    const curves = groups.map((group) => pointsOf(group, invariant));
    const values = curves.flat().flatMap(({ value, low, high }) => [value, low, high]);
    const [least = 0, most = 1] = d3.extent(values);
    const open = values.includes(null);
    const top = open ? most + Math.max(1, Math.ceil(0.25 * (most - least))) : most;
    const pad = Math.max(0.3, 0.05 * (top - least));
    const scale = d3.scaleLinear([least - pad, top + pad], []);
    const { title, unit } = invariantTerms(invariant.name);
    const y = {
      scale,
      label: `${unit}, ${side(invariant.dataEnd)}`,
      ticks: [...wholeTicks(scale).filter((tick) => !open || tick <= most), ...(open ? [top] : [])],
      format: (tick) => count(open && tick === top ? null : tick),
    };
    const x = levelAxis(cohort.levels);
    const { area, marks } = plot(panel, size, { title, x, y });
    const place = (value) => scale(value ?? top);
    curves.forEach((curve, i) => {
      const { style, name } = groups[i];
      // With one level, groups stand side by side and a band becomes a bar.
      const alone = curve.length === 1;
      const across = ({ level }) =>
        x.scale(level) + (alone ? 30 * (i - (curves.length - 1) / 2) : 0);
      if (curve[0].low !== undefined) {
        // A bound holds at every lower level too.
        const steps = stretches(curve, across).map(({ from, to, ends: [, higher] }) => [
          from,
          to,
          place(higher.low),
          place(higher.high),
        ]);
        add(area, "path", { d: bandPath(steps), fill: style.colour, opacity: 0.2 });
      }
      const at = curve.map((p) => [across(p), place(p.value)]);
      line(marks, at, { ...style, curve: d3.curveStepBefore });
      curve.forEach(({ level, value }, k) =>
        point(marks, at[k], style)
          .append("title")
          .text(`${name}, level ${short(level, 6)}: ${count(value)}`),
      );
    });
  });
}
