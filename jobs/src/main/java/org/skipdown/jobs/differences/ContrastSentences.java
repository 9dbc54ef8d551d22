package org.skipdown.jobs.differences;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.skipdown.graph.Graph;
import org.skipdown.internal.contrast.Claims;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.infer.PairSentences;
import org.skipdown.jobs.output.Account;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;
import org.skipdown.result.LevelFinding;
import org.skipdown.result.Overview;
import org.skipdown.result.Result;

/** A network of differences in plain sentences. */
final class ContrastSentences {
  /** On Fisher's scale this is the difference between correlations of −0.76 and 0.76. */
  private static final double HUGE = 2;

  private ContrastSentences() {}

  private static String ruledOut(Compared design, RuledOut sizes) {
    boolean onFisher =
        design.design().contrast().measure() != Measure.WEIGHT
            && design.design().tested().stream().noneMatch(column -> column.labels().isEmpty());
    String half = "in half of the pairs %s is larger than " + Decimals.text(sizes.halfOfPairs());
    if (!onFisher || sizes.everyPair() < HUGE) {
      return "no effect is larger than "
          + Decimals.text(sizes.everyPair())
          + ", and "
          + half.formatted("none");
    }
    return sizes.halfOfPairs() < HUGE
        ? half.formatted("no effect")
        : "the data are too few to rule out any size of effect";
  }

  static List<String> of(
      Compared design, Overview overview, InvariantOutput shapes, Result result) {
    Settings settings = result.settings();
    List<String> lines = new ArrayList<>();
    lines.add(design.summary() + ".");
    lines.add(OverviewSentences.whole(overview, settings.alpha()));
    lines.addAll(OverviewSentences.where(overview, result, design.design().contrast().measure()));
    Measure measure = design.design().contrast().measure();
    lines.add(
        Words.format(
            "Single pairs' %ss, with %s:",
            Comparison.measured(measure), Account.of(result).assurance()));
    boolean saidNone = false;
    for (LevelFinding level : result.levels()) {
      String by = Claims.by(level.level());
      Graph possible = level.possible();
      if (possible != null && possible.edgeCount() == 0) {
        lines.add("  every difference is certainly smaller than " + Decimals.text(level.level()));
        continue;
      }
      List<String> shown = new ArrayList<>();
      result.bounds().stream()
          .filter(bound -> bound.level() == level.level() && bound.informative())
          .forEach(bound -> shown.add(bound.claim()));
      result.tests().stream()
          .filter(test -> test.level() == level.level() && (test.rejected() || test.absent()))
          .forEach(
              test ->
                  shown.add(
                      Claims.among(level.level())
                          + Objects.requireNonNullElse(test.denial(), test.claim())));
      PairSentences.busiest(level, 2)
          .forEach(
              node ->
                  shown.add(
                      Words.format(
                          "%s has at least %d connections that differ%s",
                          Words.quote(result.nodes().get(node)), level.degree(node).low(), by)));
      if (possible != null) {
        int pairs = EdgeIndex.count(result.nodes().size());
        shown.add(
            Words.format(
                "in %,d of the %,d pairs the difference is certainly smaller than %s",
                pairs - possible.edgeCount(), pairs, Decimals.text(level.level())));
      }
      // Where nothing is shown at one level, it goes without saying at those above.
      if (shown.isEmpty() && !saidNone) {
        shown.add("no connection is shown to differ" + by);
        saidNone = true;
      }
      shown.forEach(line -> lines.add("  " + line));
    }
    lines.add("  " + ruledOut(design, RuledOut.of(result)));
    long higher =
        result.certifiedEdges().stream().filter(found -> found.partialCorrelation() > 0).count();
    long listed =
        Objects.requireNonNull(result.pairs()).all().stream()
            .filter(pair -> pair.qValue() <= settings.alpha())
            .count();
    int certified = result.certifiedEdges().size();
    String signs =
        design.isOfAll()
            ? String.valueOf(certified)
            : higher + " positive and " + (certified - higher) + " negative";
    lines.add(
        Words.format(
            "Certified one by one%s: %s. At a false discovery rate of %s: %d.",
            result.levels().stream().anyMatch(each -> each.level() > 0) ? ", to differ at all" : "",
            signs,
            Decimals.text(settings.alpha()),
            listed));
    boolean counted = result.bounds().stream().anyMatch(bound -> !bound.witness().isEmpty());
    if (overview.pValue() > settings.alpha()
        && (counted || OverviewSentences.showsAny(overview, settings.alpha()))) {
      lines.add(
          "The other tests can show what that of the whole misses. Each has its own chance of error.");
    }
    lines.addAll(PairSentences.sizeNeeded(result));
    lines.addAll(design.model());
    lines.add(design.effect());
    lines.addAll(shapes.sentences(Account.of(result).confidence()));
    lines.addAll(design.hints());
    return lines;
  }
}
