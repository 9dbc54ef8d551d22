package org.skipdown.jobs.infer;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Csv;
import org.skipdown.jobs.output.Json;
import org.skipdown.result.Result;
import org.skipdown.result.Strength;

/** What is stored and said of the nodes' summed strengths. */
public record StrengthOutput(List<String> nodes, List<Strength> strengths) {
  private static final int MOST_NAMED = 5;

  public static StrengthOutput of(Result result) {
    return new StrengthOutput(
        result.nodes(), result.pairs() == null ? List.of() : result.pairs().strengths());
  }

  Content table() {
    return Csv.of(
        List.of("name", "estimate", "lower", "upper", "could_be_strongest"),
        Indices.map(
            strengths.size(),
            j -> {
              Strength own = strengths.get(j);
              return List.of(
                  nodes.get(j),
                  Objects.requireNonNullElse(own.estimate(), ""),
                  own.lower(),
                  own.estimate() == null ? "" : own.upper(),
                  own.couldBeStrongest());
            }));
  }

  List<Json.Fields> fields() {
    return strengths.stream()
        .map(
            own ->
                Json.object()
                    .put("estimate", own.estimate())
                    .put("lower", own.lower())
                    .put("upper", own.estimate() == null ? null : own.upper())
                    .put("couldBeStrongest", own.couldBeStrongest()))
        .toList();
  }

  /** Says which nodes could be the strongest, unless all could. */
  public Optional<String> sentence() {
    if (strengths.stream().allMatch(Strength::couldBeStrongest)) {
      return Optional.empty();
    }
    List<String> possible =
        Indices.ascending(
                strengths.size(),
                j -> strengths.get(j).couldBeStrongest(),
                j -> -strengths.get(j).lower())
            .mapToObj(nodes::get)
            .toList();
    String who =
        possible.size() == 1
            ? Words.quote(possible.get(0)) + " is the strongest node"
            : possible.size() <= MOST_NAMED
                ? "the strongest node is one of " + Words.names(possible)
                : possible.size() + " of the " + nodes.size() + " nodes could be the strongest";
    return Optional.of(
        "By the summed size of its edges, " + who + " (" + ResultFiles.STRENGTHS + ").");
  }
}
