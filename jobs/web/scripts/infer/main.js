import { methods } from "../common/methods.js";
import { choices, listWarnings, start } from "../common/page.js";
import { showBlocks } from "../contrast/blocks.js";
import { pairMeasure } from "../contrast/overview.js";
import { showRegions } from "../contrast/regions.js";
import { showShapes } from "../contrast/shapes.js";
import { showWhole } from "../contrast/whole.js";
import { showBounds } from "../infer/bounds.js";
import { showDegrees } from "../infer/degrees.js";
import { showEdges } from "../infer/edges.js";
import { showFindings } from "../infer/findings.js";
import { showMatrix } from "../infer/matrix.js";
import { showNetwork } from "../infer/network.js";
import { showPValues } from "../infer/p-values.js";

import { showStrengths } from "../infer/strengths.js";
import { showPeople, showValues } from "../infer/people.js";
import { openingLevel, unpack } from "../infer/result.js";

start(({ result: packed, matrix, cohort, overview: about, verdict, paragraph }) => {
  const result = unpack(packed);
  const state = choices({ level: openingLevel(result), finding: result.findings[0]?.key ?? null });
  const overview = d3.select("#overview").text(`${about} `);
  if (result.differences?.groups) {
    d3.select("header .kind").text("skipdown compare");
  } else if (cohort || result.population || result.differences) {
    d3.select("header .kind").text("skipdown cohort");
  }
  // A cohort may rename a folder without drawing its report again, so it keeps the titles.
  const folder =
    cohort && location.pathname.split("/").slice(-3, -1).map(decodeURIComponent).join("/");
  const name = new Map(window.skipdownTitles).get(folder);
  if (name) {
    if (!result.population && !result.differences) {
      overview.text(`From ${d3.select("h1").text()}: ${overview.text()}`);
    }
    d3.select("h1").text(name);
    document.title = `${name} – skipdown`;
    overview.append("a").attr("href", cohort).text("The cohort's report");
  }
  if (result.overview) {
    showWhole(d3.select("#whole"), result, verdict);
    showBlocks(d3.select("#blocks"), result);
    showRegions(d3.select("#regions"), result);
    d3.select("#findings h2").text(`Single pairs: ${pairMeasure(result.differences)}`);
    d3.select("#findings .warnings").remove();
  } else {
    d3.selectAll("#whole, #blocks, #regions").remove();
  }
  showShapes(d3.select("#shapes"), result);
  listWarnings(d3.select(".warnings"), result.warnings);
  showFindings(d3.select("#findings"), result, state);
  showBounds(d3.select("#bounds"), result);
  showNetwork(d3.select("#network"), result, state);
  showDegrees(d3.select("#degrees"), result, state);
  showStrengths(d3.select("#strengths"), result);
  showMatrix(d3.select("#matrix"), result, matrix, state);
  showValues(d3.select("#values"), result);
  showEdges(d3.select("#edges"), result);
  showPValues(d3.select("#p-values"), result, state);
  showPeople(d3.select("#people"), result);
  methods(d3.select("#methods"), paragraph, result.provenance);
});
