package org.skipdown.jobs.cohort.contrast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.Design;
import org.skipdown.internal.contrast.OverallEvidence;
import org.skipdown.internal.contrast.Side;
import org.skipdown.internal.contrast.Unit;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.differences.Compared;
import org.skipdown.jobs.output.Json;

/** A comparison of people, or all of a design's at once. */
record ComparedPeople(Design design, List<Comparison> comparisons) implements Compared {

  Comparison first() {
    return comparisons.get(0);
  }

  @Override
  public String summary() {
    return isOfAll()
        ? OverallEvidence.sizeOf(comparisons) + " people in " + comparisons.size() + " comparisons"
        : first().people();
  }

  @Override
  public String meaning() {
    return first().meaning();
  }

  /** Returns the terms of any of the comparisons, the one that is tested last. */
  private List<String> terms() {
    return comparisons.stream()
        .flatMap(each -> each.terms().stream())
        .distinct()
        .sorted(Comparator.comparing(design.name()::equals))
        .toList();
  }

  @Override
  public List<String> model() {
    List<String> lines = new ArrayList<>(List.of("Fitted: " + String.join(" + ", terms()) + "."));
    if (!first().needless().isEmpty()) {
      lines.add(
          Words.format(
              "Not fitted, since %s nothing of it: %s.",
              first().paired() > 0 ? "pairing or another term leaves" : "the other terms leave",
              Words.names(first().needless())));
    }
    return lines;
  }

  /** Returns a unit's labels, as in "drug, post". */
  private static String label(List<Side> sides, Unit unit) {
    return IntStream.range(0, sides.size())
        .filter(i -> !sides.get(i).isNumber())
        .mapToObj(i -> sides.get(i).labels().get((int) unit.values()[i]))
        .collect(Collectors.joining(", "));
  }

  @Override
  public List<Member> members() {
    Collection<Member> members = isOfAll() ? new LinkedHashSet<>() : new ArrayList<>();
    for (Comparison each : comparisons) {
      OptionalInt number =
          IntStream.range(0, each.sides().size())
              .filter(i -> each.sides().get(i).isNumber())
              .findFirst();
      for (Unit unit : each.units()) {
        String label = label(each.sides(), unit);
        members.add(
            new Member(
                unit.person(),
                number.isPresent() ? unit.values()[number.getAsInt()] : label,
                label));
      }
    }
    return List.copyOf(members);
  }

  /** Returns the labels that members have, in order; none where the contrast has a number. */
  private List<String> labels() {
    return comparisons.stream()
        .filter(each -> each.sides().stream().noneMatch(Side::isNumber))
        .flatMap(
            each ->
                each.units().stream()
                    .sorted((a, b) -> Arrays.compare(a.values(), b.values()))
                    .map(unit -> label(each.sides(), unit)))
        .distinct()
        .toList();
  }

  @Override
  public Json.Fields describe() {
    return Json.object()
        .put("column", design.name())
        .put("labels", labels())
        .put("covariates", first().allowedFor())
        .put("compare", design.contrast().measure().label())
        .put("comparisons", isOfAll() ? 1 : first().comparisons())
        .put("paired", first().paired())
        .put("summary", summary())
        .put("meaning", effect())
        .put("ofAll", isOfAll())
        .put("tested", tested())
        .put("terms", terms())
        .put("notFitted", first().needless())
        .put(
            "related", comparisons.stream().anyMatch(each -> each.families() < each.peopleCount()));
  }
}
