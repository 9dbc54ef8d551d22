package org.skipdown.jobs.compare;

import java.util.List;
import org.skipdown.internal.batch.Batches;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.Design;
import org.skipdown.internal.contrast.GroupComparison;
import org.skipdown.internal.contrast.Groups;
import org.skipdown.internal.contrast.OverallEvidence;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.differences.Compared;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.Measure;
import org.skipdown.option.ModelKind;

/** A comparison of two groups of rows, or those of every two at once. */
record ComparedGroups(Groups groups, List<GroupComparison> comparisons, ModelKind kind)
    implements Compared {
  @Override
  public Design design() {
    return groups.design();
  }

  private List<String> labels() {
    return isOfAll() ? design().tested().get(0).labels() : sides().get(0).labels();
  }

  @Override
  public String summary() {
    if (isOfAll()) {
      return Words.format(
          "%,d rows in %d comparisons", OverallEvidence.sizeOf(comparisons), comparisons.size());
    }
    return Words.format(
        "%,d and %,d rows",
        groups.get(labels().get(1)).size().rows(), groups.get(labels().get(0)).size().rows());
  }

  @Override
  public String meaning() {
    Measure measure = design().contrast().measure();
    return Words.format(
        "An effect is the difference in %s%s%s. Effects are on Fisher's z scale.",
        Comparison.measured(measure),
        kind == ModelKind.ORDINAL ? " of the normal values behind the answers" : "",
        measure == Measure.CORRELATION ? ", which indirect paths move too" : "");
  }

  @Override
  public List<String> model() {
    return labels().stream()
        .filter(label -> groups.get(label).size().series())
        .map(
            label ->
                Words.format(
                    "The rows of %s were taken as a time series, and cut into %d stretches.",
                    Words.quote(label), groups.get(label).count()))
        .toList();
  }

  @Override
  public List<Member> members() {
    return List.of();
  }

  @Override
  public Json.Fields describe() {
    return Json.object()
        .put("column", design().name())
        .put("labels", labels())
        .put("covariates", List.of())
        .put("compare", design().contrast().measure().label())
        .put("comparisons", isOfAll() ? 1 : design().comparisons().size())
        .put("paired", 0)
        .put("summary", summary())
        .put("meaning", effect())
        .put("ofAll", isOfAll())
        .put("tested", tested())
        .put("groups", labels().stream().map(this::describe).toList());
  }

  private Json.Fields describe(String label) {
    Batches own = groups.get(label);
    return Json.object()
        .put("label", label)
        .put("n", own.size().rows())
        .put("origin", own.size().origin().label())
        .put("shrunk", own.size().shrunk())
        .put("batches", own.count());
  }
}
