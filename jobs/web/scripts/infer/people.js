import { line, plot } from "../common/chart.js";
import { menu } from "../common/controls.js";
import { figure } from "../common/figure.js";
import { count, fixed, pValue, short } from "../common/format.js";
import { choices } from "../common/page.js";
import { FAINT, INK, seriesStyle } from "../common/palette.js";
import { add } from "../common/svg.js";
import { table } from "../common/table.js";

/** A population's people, the most influential first. */
export function showPeople(section, { population }) {
  if (!population) {
    section.remove();
    return;
  }
  const number = (title, field, show) => ({
    title,
    number: true,
    value: (row) => row[field],
    show,
  });
  const columns = [
    { title: "Person", value: ({ person }) => person },
    number("Scans", "scans", count),
    number("Rows", "rows", count),
    number("Influence", "influence", (share) => `${short(100 * share, 2)}%`),
    number("Resemblance", "resemblance", (value) => fixed(value, 2)),
  ];
  table(section, { label: "People", columns, search: "Find a person", page: 10 })(
    d3.sort(population.members, ({ influence }) => -influence),
  );
}

/** Each person's value for one of the pairs with the strongest evidence of a difference. */
export function showValues(section, { differences, confidence }) {
  if (!differences?.chosen.length) {
    section.remove();
    return;
  }
  const state = choices({ pair: differences.chosen[0] });
  const titleOf = ({ from, to }) => `${from} – ${to}`;
  menu(
    section.select(".controls"),
    "Pair",
    state,
    "pair",
    differences.chosen.map((pair) => [pair, titleOf(pair)]),
  );
  const redraw = figure(section, "values", "Values by person", (g, room) => {
    const { effect, lower, upper, qValue, values } = state.pair;
    const size = { width: Math.min(room, 560), height: 300 };
    draw(g, size, titleOf(state.pair), differences, values);
    return {
      ...size,
      caption: `Each person's value, before any covariate is allowed for${differences.compare === "partial" ? ", with the other regions regressed out by weights that everyone shares" : ""}. The effect is ${short(effect)}, within [${short(lower)}, ${short(upper)}]; the intervals of all pairs hold together with ${confidence} confidence. Its q-value is ${pValue(qValue, Infinity)}. These pairs were picked for their evidence, so they look more different than they are.`,
    };
  });
  state.watch(["pair"], redraw);
}

function draw(g, size, title, { column, labels, people, compare }, values) {
  const position = ({ value }) => (labels.length > 0 ? labels.indexOf(value) : value);
  const padded = ([low, high]) => [low - 0.06 * (high - low || 1), high + 0.06 * (high - low || 1)];
  const x =
    labels.length > 0
      ? {
          scale: d3.scaleLinear([-0.5, labels.length - 0.5], []),
          label: column,
          ticks: d3.range(labels.length),
          format: (i) => labels[i],
        }
      : { scale: d3.scaleLinear(padded(d3.extent(people, position)), []), label: column };
  const y = {
    scale: d3.scaleLinear(padded(d3.extent(values)), []),
    label:
      { partial: "Partial correlation, Fisher's z", weight: "Weight" }[compare] ??
      "Correlation, Fisher's z",
  };
  const { area, marks } = plot(g, size, { title, x, y, margin: { left: 62 } });
  const series =
    labels.length > 0 ? labels : d3.sort(new Set(people.map(({ label }) => label ?? "")));
  // The golden ratio spreads the people of one label evenly, and the same way each time.
  const spread = new Map(people.map(({ person }, i) => [person, ((i * 0.618) % 1) - 0.5]));
  const points = people.map((each, i) => ({
    ...each,
    measured: values[i],
    at: [
      x.scale(position(each) + (labels.length > 0 ? 0.4 * spread.get(each.person) : 0)),
      y.scale(values[i]),
    ],
  }));
  for (const [, own] of d3
    .groups(points, ({ person }) => person)
    .filter(([, both]) => both.length > 1)) {
    line(
      area,
      own.map(({ at }) => at),
      { colour: FAINT, width: 1 },
    );
  }
  for (const each of points) {
    const fill = seriesStyle(
      series.indexOf(each.label ?? (labels.length > 0 ? each.value : "")),
    ).colour;
    add(marks, "circle", {
      class: "value",
      cx: each.at[0],
      cy: each.at[1],
      r: 3,
      fill,
      opacity: 0.75,
    })
      .append("title")
      .text(`${each.person}${each.label ? ` (${each.label})` : ""}: ${fixed(each.measured, 3)}`);
  }
  labels.forEach((label, i) => {
    const mean = d3.mean(
      points.filter(({ value }) => value === label),
      ({ measured }) => measured,
    );
    line(
      marks,
      [-0.28, 0.28].map((aside) => [x.scale(i + aside), y.scale(mean)]),
      { colour: INK },
    );
  });
}
