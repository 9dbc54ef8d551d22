package org.skipdown.jobs.cohort.output;

import static org.skipdown.internal.text.Words.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.skipdown.data.Warning;
import org.skipdown.graph.Direction;
import org.skipdown.internal.groups.BoundComparison;
import org.skipdown.internal.groups.InvariantAtLevel;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.output.CohortResult.Group;
import org.skipdown.jobs.cohort.output.CohortResult.Subject;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.ResultStamp;
import org.skipdown.jobs.output.Account;
import org.skipdown.option.Settings;

/**
 * A run in plain sentences, for the terminal or a nightly log.
 *
 * @param failures one for each subject, network or contrast that failed
 */
public record CohortSentences(
    List<String> findings, List<Warning> warnings, List<String> failures) {
  /**
   * Describes a run.
   *
   * @param shelved the subjects' folders that it moved aside
   * @param archived the results of another revision of the method that it replaced
   */
  public static CohortSentences of(CohortResult result, List<String> shelved, int archived) {
    CohortSentences sentences =
        new CohortSentences(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    List<String> lacking = new ArrayList<>();
    sentences.addPooled(result, lacking);
    sentences.addSubjects(result);
    sentences.findings.addAll(lacking);
    if (archived > 0) {
      sentences.findings.add(
          "The method has changed, so "
              + Words.count(archived, "stored result")
              + " had to be computed again. The old ones are kept under earlier/.");
    }
    if (!shelved.isEmpty()) {
      sentences.findings.add(
          "No longer current, and moved to earlier/subjects: " + Words.list(shelved) + ".");
    }
    boolean analysed =
        result.subjects().stream()
            .noneMatch(subject -> subject.outcome() instanceof Outcome.Skipped);
    if (analysed) {
      result.groups().forEach(group -> sentences.addGroup(group, result.settings()));
    }
    if (analysed && result.groups().size() > 1) {
      sentences.addComparison(result.comparison(), result.settings().alpha());
    }
    sentences.warnings.addAll(result.notes());
    return sentences;
  }

  /** Leads with what was found, and leaves for later why something was not. */
  private void addPooled(CohortResult result, List<String> lacking) {
    for (Group group : result.groups()) {
      addOutcome("population of " + Words.quote(group.name()), group.population(), result, lacking);
    }
    if (result.groups().stream().anyMatch(group -> group.population().done().isPresent())) {
      findings.addAll(Account.POPULATION);
      findings.add("");
    }
    result
        .differences()
        .forEach(
            each -> addOutcome("differences " + each.title(), each.outcome(), result, lacking));
    if (result.differences().isEmpty() && result.groups().size() > 2) {
      lacking.add("To compare the networks of every two groups, name their column in --contrast.");
    }
  }

  private void addOutcome(
      String title, Outcome outcome, CohortResult result, List<String> lacking) {
    if (outcome instanceof Outcome.Done done) {
      findings.add("The " + title + " (" + done.folder() + "):");
      done.stamp().sentences().forEach(line -> findings.add("  " + line));
      findings.add("");
      done.stamp().warnings().stream()
          .filter(warning -> !result.notes().contains(warning))
          .forEach(warning -> warn(done, warning));
    } else if (outcome instanceof Outcome.Failed failed) {
      failures.add("the " + title + ": " + failed.why());
    } else {
      lacking.add("No " + title + ". " + outcome.reason().orElse(""));
    }
  }

  private void warn(Outcome.Done done, Warning warning) {
    warnings.add(new Warning(warning.code(), done.folder() + ": " + warning.message()));
  }

  private void addSubjects(CohortResult result) {
    long skipped = result.subjects().size() - result.computed() - result.reused() - result.failed();
    findings.add(
        format(
            "%s: %s, %d failed.",
            Words.count(result.subjects().size(), "subject"),
            skipped > 0
                ? "none analysed alone"
                : result.computed() + " computed, " + result.reused() + " reused",
            result.failed()));
    WarningDigest digest = new WarningDigest();
    for (Subject subject : result.subjects()) {
      String label = subject.scan().label();
      if (subject.outcome() instanceof Outcome.Failed failed) {
        failures.add(label + ": " + failed.why());
      }
      subject.outcome().result().ifPresent(stamp -> digest.add(label, stamp.warnings()));
    }
    warnings.addAll(digest.warnings());
  }

  private void addGroup(Group group, Settings settings) {
    double level = settings.levels().get(0);
    List<InvariantAtLevel> lowest =
        InvariantAtLevel.all(settings).stream().filter(m -> m.step() == 0).toList();
    findings.add("");
    findings.add(
        format(
            "The subjects of %s, each alone, at level %s:",
            Words.quote(group.name()), number(level)));
    if (!group.summarised().isEmpty() && !lowest.isEmpty()) {
      findings.add(
          format(
              "  Median of %s, over %d nodes: %s.",
              Words.count(group.summarised().size(), "subject"),
              group.nodeCount(),
              claims(lowest, m -> group.summary(m).median())));
    }
    if (group.network() instanceof Outcome.Done done) {
      ResultStamp stamp = done.stamp();
      findings.add(
          format(
              "  Network of the mean of %d subjects, over %d nodes: %s.",
              group.averaged(),
              stamp.nodes().size(),
              lowest.isEmpty() ? "see " + done.folder() : claims(lowest, stamp::dataEnd)));
      stamp.warnings().forEach(warning -> warn(done, warning));
    } else if (group.network() instanceof Outcome.Failed failed) {
      failures.add("the network of " + Words.quote(group.name()) + ": " + failed.why());
    } else {
      findings.add("  No group network of the mean series. " + group.network().reason().orElse(""));
    }
  }

  private void addComparison(BoundComparison comparison, double alpha) {
    findings.add("");
    for (BoundComparison.TwoGroups contrast : comparison.contrasts()) {
      BoundComparison.Test test = contrast.strongest();
      double p = test.pAdjusted();
      String verdict =
          p > alpha
              ? "no difference is shown"
              : format(
                  "the bounds differ, most clearly for %s at level %s, with means %s and %s",
                  test.measure().invariant().name(),
                  number(test.measure().level()),
                  number(test.firstMean()),
                  number(test.secondMean()));
      findings.add(
          format(
              "%s against %s (%d and %d subjects%s): %s (adjusted p = %s).",
              Words.quote(contrast.first()),
              Words.quote(contrast.second()),
              contrast.firstSubjects(),
              contrast.secondSubjects(),
              contrast.pairs() == 0 ? "" : ", " + contrast.pairs() + " paired",
              verdict,
              number(p)));
    }
    findings.add(
        comparison.reason() == null
            ? BoundComparison.MEANING
            : "No comparison. " + comparison.reason());
  }

  private static String claims(
      List<InvariantAtLevel> measures, ToDoubleFunction<InvariantAtLevel> value) {
    return measures.stream()
        .map(
            measure ->
                measure.invariant().name()
                    + (measure.invariant().direction() == Direction.INCREASING ? " >= " : " <= ")
                    + number(value.applyAsDouble(measure)))
        .collect(Collectors.joining(", "));
  }

  private static String number(double value) {
    return Double.isFinite(value) ? format("%.4f", value).replaceFirst("\\.?0+$", "") : "infinity";
  }
}
