package org.skipdown.jobs.cohort.output;

import static org.skipdown.internal.text.Words.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.skipdown.data.Warning;
import org.skipdown.graph.Direction;
import org.skipdown.internal.groups.InvariantAtLevel;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.output.CohortResult.Group;
import org.skipdown.jobs.cohort.output.CohortResult.Subject;
import org.skipdown.jobs.cohort.store.CohortFolder;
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
   * @param shelved why it moved each result aside, by its path
   * @param archived the results of another revision of the method that it set aside
   */
  public static CohortSentences of(CohortResult result, Map<String, String> shelved, int archived) {
    CohortSentences sentences =
        new CohortSentences(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    List<String> lacking = new ArrayList<>();
    sentences.addPooled(result, lacking);
    sentences.addSubjects(result);
    sentences.findings.addAll(lacking);
    if (archived > 0) {
      sentences.say(
          "The method has changed, so %s could not be used again, and went to earlier/.",
          Words.count(archived, "stored result"));
    }
    sentences.addShelved(shelved);
    boolean analysed =
        result.subjects().stream()
            .noneMatch(subject -> subject.outcome() instanceof Outcome.Skipped);
    if (analysed) {
      result.groups().forEach(group -> sentences.addGroup(group, result.settings()));
    }

    sentences.warnings.addAll(result.notes());
    return sentences;
  }

  /** Subjects come and go, but a finding that is withdrawn gets a warning. */
  private void addShelved(Map<String, String> shelved) {
    String home = CohortFolder.SUBJECTS + "/";
    List<String> subjects = new ArrayList<>();
    Map<String, List<String>> byCause = new TreeMap<>();
    shelved.forEach(
        (path, why) -> {
          if (path.startsWith(home)) {
            subjects.add(path.substring(home.length()));
          } else {
            byCause.computeIfAbsent(why, unused -> new ArrayList<>()).add(path);
          }
        });
    if (!subjects.isEmpty()) {
      say("No longer current, and moved to earlier/subjects: %s.", Words.list(subjects));
    }
    byCause.forEach(
        (why, paths) ->
            warnings.add(
                Words.warning(
                    "no-longer-current",
                    "Moved to earlier/, since %s: %s.",
                    why,
                    Words.list(paths))));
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
    result.differences().stream()
        .sorted(Comparator.comparing(each -> !each.ofAll()))
        .forEach(
            each -> addOutcome("differences " + each.title(), each.outcome(), result, lacking));
    if (result.differences().isEmpty() && result.groups().size() > 2) {
      List<String> sizes =
          result.groups().stream()
              .map(group -> Words.quote(group.name()) + " (" + group.listed() + ")")
              .toList();
      lacking.add(
          "The groups are "
              + Words.list(sizes)
              + ". To compare the networks of every two groups, name their column in --contrast.");
    }
    List<String> kept =
        result.stillCurrent().stream()
            .flatMap(each -> each.outcome().done().stream())
            .map(Outcome.Done::folder)
            .toList();
    if (!kept.isEmpty()) {
      lacking.add("Still current, from earlier runs: " + Words.list(kept) + ".");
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

  private void say(String pattern, Object... arguments) {
    findings.add(format(pattern, arguments));
  }

  private void addSubjects(CohortResult result) {
    long skipped = result.subjects().size() - result.computed() - result.reused() - result.failed();
    String made = result.computed() + " computed, " + result.reused() + " reused";
    String listed = Words.count(result.subjects().size(), "subject");
    say("%s: %s, %d failed.", listed, skipped > 0 ? "none analysed alone" : made, result.failed());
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
    say("The subjects of %s, each alone, at level %s:", Words.quote(group.name()), number(level));
    if (!group.summarised().isEmpty() && !lowest.isEmpty()) {
      say(
          "  Median of %s, over %d nodes: %s.",
          Words.count(group.summarised().size(), "subject"),
          group.nodeCount(),
          claims(lowest, m -> group.summary(m).median()));
    }
    if (group.network() instanceof Outcome.Done done) {
      ResultStamp stamp = done.stamp();
      say(
          "  Network of the mean of %d subjects, over %d nodes: %s.",
          group.averaged(),
          stamp.nodes().size(),
          lowest.isEmpty() ? "see " + done.folder() : claims(lowest, stamp::dataEnd));
      stamp.warnings().forEach(warning -> warn(done, warning));
    } else if (group.network() instanceof Outcome.Failed failed) {
      failures.add("the network of " + Words.quote(group.name()) + ": " + failed.why());
    } else {
      findings.add("  No group network of the mean series. " + group.network().reason().orElse(""));
    }
  }

  private static String claims(
      List<InvariantAtLevel> measures, ToDoubleFunction<InvariantAtLevel> value) {
    List<String> claims = new ArrayList<>();
    for (InvariantAtLevel measure : measures) {
      String sign = measure.invariant().direction() == Direction.INCREASING ? " >= " : " <= ";
      claims.add(measure.invariant().name() + sign + number(value.applyAsDouble(measure)));
    }
    return String.join(", ", claims);
  }

  private static String number(double value) {
    return Double.isFinite(value) ? format("%.4f", value).replaceFirst("\\.?0+$", "") : "infinity";
  }
}
