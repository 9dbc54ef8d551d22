package org.skipdown.jobs.differences;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Range;
import org.skipdown.internal.contrast.Design;
import org.skipdown.internal.contrast.Side;
import org.skipdown.internal.inference.Intervals;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.invariant.Invariants;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Csv;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.Settings;
import org.skipdown.result.InvariantDifferences;
import org.skipdown.result.InvariantDifferences.Difference;
import org.skipdown.result.Result;

/**
 * What is stored and said of how two networks' invariants differ.
 *
 * @param found null if there is none
 * @param note what the networks are, or why there are none; empty if nothing need be said
 */
public record InvariantOutput(@Nullable InvariantDifferences found, String note) {
  /** For a contrast that is not of two networks. */
  public static final InvariantOutput NONE = new InvariantOutput(null, "");

  private static final int MOST_NAMED = 3;

  /**
   * Returns the settings of each label's network, so that all of a design's differences hold at the
   * alpha that was asked for.
   */
  public static Settings share(Settings networks, Design design) {
    return networks
        .withAlpha(networks.alpha() / 2 / design.comparisons().size())
        .withProperties(List.of())
        .withPairs(false)
        .withMatrices(false);
  }

  /**
   * Subtracts the networks of two labels. If one of them is refused, the rest of the contrast
   * stands.
   */
  public static InvariantOutput of(Side side, Function<String, Result> network, String note) {
    try {
      return new InvariantOutput(
          InvariantDifferences.between(
              network.apply(side.labels().get(0)), network.apply(side.labels().get(1))),
          note);
    } catch (BadInputException e) {
      return new InvariantOutput(
          null, "The networks' invariants were not compared. " + e.getMessage());
    }
  }

  Map<String, Content> files() {
    return found == null
        ? Map.of()
        : Map.of(
            ResultFiles.INVARIANTS,
                Csv.of(
                    List.of("invariant", "level", "estimate", "lower", "upper"),
                    found.invariants().stream()
                        .map(
                            own ->
                                List.<Object>of(
                                    own.name(),
                                    own.level(),
                                    Objects.requireNonNullElse(own.estimate(), ""),
                                    cell(own.lower()),
                                    cell(own.upper())))
                        .toList()),
            ResultFiles.DEGREE_DIFFERENCES,
                Csv.of(
                    List.of("name", "level", "lower", "upper"),
                    found.degrees().stream()
                        .map(
                            own ->
                                List.<Object>of(
                                    own.name(), own.level(), cell(own.lower()), cell(own.upper())))
                        .toList()));
  }

  private static Object cell(double end) {
    return Double.isFinite(end) ? (Object) (long) end : end > 0 ? "Inf" : "-Inf";
  }

  Json.Fields fields() {
    return found == null
        ? Json.object()
        : Json.object()
            .put(
                "shapes",
                Json.object()
                    .put("note", note)
                    .put(
                        "invariants",
                        found.invariants().stream().map(InvariantOutput::fields).toList())
                    .put(
                        "degrees",
                        found.degrees().stream()
                            .filter(Difference::isShown)
                            .map(InvariantOutput::fields)
                            .toList()));
  }

  private static Json.Fields fields(Difference own) {
    return Json.object()
        .put("name", own.name())
        .put("level", own.level())
        .putAll(fields(own.lower(), own.upper(), own.estimate()))
        .put("first", fields(own.first()))
        .put("second", fields(own.second()));
  }

  private static Json.Fields fields(InvariantDifferences.Value own) {
    return fields(own.interval().low(), own.interval().high(), own.estimate());
  }

  /** What is infinite is null. */
  private static Json.Fields fields(double lower, double upper, @Nullable Integer estimate) {
    DoubleFunction<@Nullable Integer> finite =
        value -> Math.abs(value) < Range.UNBOUNDED ? (Integer) (int) value : null;
    return Json.object()
        .put("estimate", estimate == null ? null : finite.apply(estimate))
        .put("lower", finite.apply(lower))
        .put("upper", finite.apply(upper));
  }

  List<String> sentences(String confidence) {
    if (found == null) {
      return note.isEmpty() ? List.of() : List.of(note);
    }
    List<String> lines = new ArrayList<>();
    clearest(found.invariants())
        .forEach(own -> lines.add(sentence(Invariants.named(own.name()).quantity(), own)));
    clearest(found.degrees())
        .limit(MOST_NAMED)
        .forEach(
            own ->
                lines.add(sentence("the number of neighbours of " + Words.quote(own.name()), own)));
    if (lines.isEmpty()) {
      return List.of(
          "No invariant of the two networks is shown to differ, nor any degree ("
              + ResultFiles.INVARIANTS
              + ").");
    }
    lines.add(
        0,
        "The networks' shapes, with "
            + confidence
            + " confidence (each statement on its own; see "
            + ResultFiles.INVARIANTS
            + "):");
    Optional.of(note).filter(text -> !text.isEmpty()).ifPresent(text -> lines.add("  " + text));
    return lines;
  }

  /** Returns each name's level with the largest difference that is shown, the largest first. */
  private static Stream<Difference> clearest(List<Difference> all) {
    Set<String> seen = new HashSet<>();
    return all.stream()
        .filter(Difference::isShown)
        .sorted(
            Comparator.comparingDouble((Difference own) -> -least(own))
                .thenComparingDouble(own -> own.upper() - own.lower()))
        .toList()
        .stream()
        .filter(own -> seen.add(own.name()));
  }

  private static double least(Difference own) {
    return Math.max(own.lower(), -own.upper());
  }

  private static String sentence(String quantity, Difference own) {
    Range sizes = new Range((int) least(own), (int) Math.max(own.upper(), -own.lower()));
    return Words.format(
        "  at level %s, %s is %s by %s",
        Decimals.text(own.level()),
        quantity,
        own.lower() > 0 ? "higher" : "lower",
        sizes.low() == Range.UNBOUNDED ? "an infinite amount" : Intervals.amount(sizes));
  }
}
