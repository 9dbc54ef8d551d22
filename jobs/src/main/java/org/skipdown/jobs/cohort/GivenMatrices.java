package org.skipdown.jobs.cohort;

import java.util.Optional;
import org.skipdown.data.Warning;
import org.skipdown.internal.matrix.MatrixEvidence;
import org.skipdown.internal.people.Pool;
import org.skipdown.jobs.cohort.roster.Roster;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.input.InputKind;
import org.skipdown.option.Settings;

/** What a cohort cannot do, and says so, when its files hold matrices and not rows. */
record GivenMatrices(InputKind kind, Roster roster) {
  /** Refuses settings that need rows. */
  void check(Settings settings) {
    if (kind.isMatrix()) {
      MatrixEvidence.check(settings, new FlagTerms());
    }
  }

  /** Returns why no subject can be analysed alone, if none can. */
  Optional<String> noSubjects() {
    if (kind == InputKind.WEIGHTS) {
      return Optional.of(Pool.WEIGHTS_ALONE);
    }
    boolean unknown =
        roster.scans().values().stream()
            .flatMap(scan -> scan.runs().stream())
            .anyMatch(run -> run.reading().samples().isEmpty());
    return Optional.of(
            "To analyse each matrix alone, give its independent samples with --samples, or in a manifest's column 'samples'.")
        .filter(unused -> kind.isMatrix() && unknown);
  }

  Optional<String> noMeanSeries() {
    return Optional.of("Matrices have no series.").filter(unused -> kind.isMatrix());
  }

  Optional<Warning> unchecked() {
    return Optional.of(
            new Warning(
                "no-rows",
                "Matrices have no rows, so no scan was checked for outliers, drift, flat runs or codes for missing values, and no large row was shrunk. Populations and differences need only that the people are independent."))
        .filter(unused -> kind.isMatrix());
  }
}
