import { count, listed, plural, short } from "../common/format.js";
import { add } from "../common/svg.js";
import { pairMeasure } from "../contrast/overview.js";

/** Whether the networks differ at all, how large a difference is ruled out, and where to read on. */
export function showWhole(section, result, verdict) {
  const { overview, confidence, differences } = result;
  const { everyPair, halfOfPairs } = overview.ruledOut;
  section.select(".verdict").text(verdict);
  section
    .select(".ruled-out")
    .text(
      `${overview.differs ? "" : "That does not show them to be the same. "}With ${confidence} confidence, no pair's effect is larger in size than ${short(everyPair)}, and in half of the pairs none is larger than ${short(halfOfPairs)}. These are effects on ${pairMeasure(differences)}, on Fisher's z scale.`,
    );

  const among = (all, noun) => {
    const found = all.filter(({ differs }) => differs).length;
    const words = `${found === 0 ? "none" : count(found)} of ${plural(all.length, noun)} shown to differ`;
    return { shown: found > 0, words };
  };
  const parts = [
    overview.blocks.length > 0 && ["blocks", "Blocks", among(overview.blocks, "block")],
    ["regions", "Regions", among(overview.regions, "region")],
    ["findings", "Single pairs", pairs(result)],
  ].filter(Boolean);
  for (const [id, title, { words }] of parts) {
    const item = section.select(".parts").append("li");
    add(item, "a", { href: `#${id}` }).text(title);
    item.append("span").text(`: ${words}.`);
  }
  const shown = parts.some(([, , part]) => part.shown);
  const titles = listed(parts.map(([, title]) => title.toLowerCase()));
  section
    .select(".note")
    .text(
      [
        `The whole, ${titles} are tested apart, each with its own ${short(100 * result.alpha)}% chance of error.`,
        overview.differs && !shown ? "The difference is too faint or too spread out to place." : "",
        !overview.differs && shown ? "The other tests can show what that of the whole misses." : "",
      ].join(" "),
    );
}

/** The bound on connections at the lowest level, or else the first other finding there. */
function pairs({ findings, levels }) {
  const shown = findings.filter((each) => each.level === levels[0] && each.shown);
  const finding = shown.find(({ invariant }) => invariant === "edges") ?? shown[0];
  const by = levels[0] === 0 ? "" : ` by more than ${short(levels[0], 6)}`;
  return {
    shown: Boolean(finding),
    words: finding
      ? finding.sentence.charAt(0).toLowerCase() + finding.sentence.slice(1)
      : `none shown to differ${by}`,
  };
}
