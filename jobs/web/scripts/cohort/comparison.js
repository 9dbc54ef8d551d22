import { levelAxis, line, plot, pValueAxis, point } from "../common/chart.js";
import { menu } from "../common/controls.js";
import { figure } from "../common/figure.js";
import { count, fixed, pValue, short } from "../common/format.js";
import { legend, lineKey, seriesKey } from "../common/legend.js";
import { choices } from "../common/page.js";
import { REFERENCE, seriesStyle } from "../common/palette.js";
import { numberColumn, table } from "../common/table.js";
import { invariantTerms } from "../common/terms.js";

/** The permutation test between two groups, by invariant and level. */
export function showComparison(section, cohort) {
  const { contrasts, reason, meaning, permutations } = cohort.comparison;
  section.select(".note").text(reason ?? meaning);
  if (contrasts.length === 0) {
    return;
  }
  const state = choices({ contrast: contrasts[0] });
  const options = contrasts.map((contrast) => [contrast, titleOf(contrast)]);
  menu(section.select(".controls"), "Groups", state, "contrast", options);
  const redraw = figure(section, "comparison", "The test between groups", (g, width) => {
    const { first, second, firstSubjects, secondSubjects, pairs } = state.contrast;
    return {
      ...draw(g, state.contrast, cohort, Math.min(width, 640)),
      caption: `${count(firstSubjects)} subjects of “${first}” against ${count(secondSubjects)} of “${second}”${pairs > 0 ? `, ${count(pairs)} of them in both` : ""}. A point on or under the dashed line shows a difference. ${count(permutations)} permutations cannot give a p-value under 1/${count(permutations + 1)}.`,
    };
  });
  const holder = section.append("div");
  state.watch(["contrast"], () => {
    redraw();
    holder.selectChildren().remove();
    table(holder, {
      label: "Tests between the groups",
      columns: columns(state.contrast, permutations),
      flagged: ({ pAdjusted }) => pAdjusted <= cohort.alpha,
      page: 10,
    })(d3.sort(state.contrast.tests, ({ z }) => -Math.abs(z)));
  });
}

function titleOf({ first, second }) {
  return `${first} against ${second}`;
}

function columns({ first, second }, permutations) {
  const number = (title, field, show) => numberColumn(title, (test) => test[field], show);
  const mean = (value) => fixed(value ?? Infinity, 2);
  return [
    { title: "Invariant", value: ({ invariant }) => invariantTerms(invariant).title },
    number("Level", "level", (level) => short(level, 6)),
    number(`Mean bound, ${first}`, "firstMean", mean),
    number(`Mean bound, ${second}`, "secondMean", mean),
    number("z", "z", (z) => fixed(z, 2)),
    number("p", "pValue", (p) => pValue(p, permutations)),
    number("Adjusted p", "pAdjusted", (p) => pValue(p, permutations)),
  ];
}

function draw(g, contrast, { levels, alpha }, width) {
  const x = levelAxis(levels);
  const least = Math.min(alpha / 5, ...contrast.tests.map(({ pAdjusted }) => pAdjusted));
  const y = pValueAxis(least, "Adjusted p-value");
  const size = { width, height: 250 };
  const frame = plot(g, size, { title: titleOf(contrast), x, y, margin: { left: 62 } });
  const across = [0, frame.width].map((end) => [end, y.scale(alpha)]);
  line(frame.area, across, REFERENCE);
  const curves = d3.groups(contrast.tests, ({ invariant }) => invariant);
  const keys = curves.map(([name, tests], i) => {
    const style = seriesStyle(i);
    const aside = levels.length === 1 ? 20 * (i - (curves.length - 1) / 2) : 0;
    const at = tests.map(({ level, pAdjusted }) => [x.scale(level) + aside, y.scale(pAdjusted)]);
    line(frame.marks, at, style);
    at.forEach((position) => point(frame.marks, position, style));
    return seriesKey(invariantTerms(name).title, style);
  });
  return legend(g, [...keys, lineKey(`α = ${short(alpha, 6)}`, REFERENCE)], size);
}
