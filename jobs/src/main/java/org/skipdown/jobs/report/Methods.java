package org.skipdown.jobs.report;

import static org.skipdown.jobs.report.Prose.listed;
import static org.skipdown.jobs.report.Prose.plural;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skipdown.graph.Invariant;
import org.skipdown.internal.model.SparsityCheck;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.invariant.Invariants;
import org.skipdown.jobs.output.Account;
import org.skipdown.option.BoundKind;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;

/** The paragraph for a paper's methods, from the stored files alone. */
final class Methods {
  private final Document stored;
  private final Document settings;
  private final Account account;

  /** Takes a result.json or a cohort.json. */
  Methods(Document stored) {
    this.stored = stored;
    settings = StoredAccount.settings(stored);
    account = StoredAccount.of(stored);
  }

  String ofResult() {
    return findings(
            switch (account.basis().source()) {
              case TABLE -> EvidenceProse.table(stored, account);
              case MATRIX -> EvidenceProse.matrix(stored, account);
              case POPULATION ->
                  EvidenceProse.population(stored, Words.format("%,d people", stored.count("n")));
              case CONTRAST -> EvidenceProse.contrast(stored, account);
              case GROUPS -> GroupsProse.of(stored, account);
            })
        .text();
  }

  /** Follows what is said of the evidence with what was asked of it, and how. */
  Prose findings(Prose prose) {
    String skipDown = bounded(BoundKind.SKIP_DOWN);
    String counted = bounded(BoundKind.COUNTED);
    String tested =
        listed(
            stored.get("tests").items().stream()
                .map(test -> test.get("property").text().replace('-', ' ')));
    int comparisons = account.basis().comparisons();
    law(prose, "")
        .sayIf(
            !skipDown.isEmpty(),
            "Skip-down gave %s confidence bounds for %s.",
            account.confidence(),
            skipDown)
        .sayIf(
            !counted.isEmpty(),
            "Counting, an extension of skipdown's own that admits weaker edges and allows for the number that may be false, gave %s confidence bounds for %s.",
            account.confidence(),
            counted)
        .sayIf(
            !tested.isEmpty(),
            "Properties tested at α = %s: %s.",
            Decimals.text(account.alpha()),
            tested);
    return asked(prose)
        .say(
            account.isNominal() || account.isDoubtful()
                ? "Edges were listed by step-down over all pairs; with these statistics the family-wise error is not controlled."
                : "Certified edges are non-zero, with the family-wise error controlled over all pairs.")
        .say("%s", ends())
        .sayIf(
            stored.itemsOf("strengths").stream().anyMatch(own -> own.get("upper").value() != null),
            "A node's strength is the sum of the sizes of its edges. Its interval allows for the errors of all its pairs together, with Bonferroni's correction over the nodes.")
        .sayIf(
            stored.has("differences") && stored.get("differences").has("shapes"),
            "The interval for the difference of an invariant subtracts those of the two networks, each found at half of α.")
        .sayIf(
            comparisons > 1,
            "All %d comparisons of labels were adjusted together by Bonferroni's correction.",
            comparisons);
  }

  /** Describes the analyses of a cohort's subjects, each alone. */
  String ofSubjects(boolean groupNetworks) {
    long done =
        stored.get("subjects").items().stream()
            .filter(each -> each.get("status").text().equals("ok"))
            .count();
    long dense = stored.get("subjects").items().stream().filter(Methods::isDense).count();
    Rows rows = settings.get("rows").choice(Rows.values());
    String bounded = quantities(settings.get("invariants").items().stream());
    BoundKind bound = settings.get("bound").choice(BoundKind.values());
    boolean counted =
        bound == BoundKind.COUNTED
            || (bound == BoundKind.AUTO
                && settings.get("levels").items().stream().anyMatch(level -> level.number() > 0));
    boolean ofMatrices = StoredAccount.input(stored).isMatrix();
    Prose prose =
        new Prose()
            .say(
                "We analysed each of %s on its own with %s, under %s.",
                plural(done, "scan"), Prose.version(stored), EvidenceProse.model(account))
            .sayIf(
                ofMatrices,
                "Each was a correlation matrix, whose observations were assumed to be independent and normal.")
            .sayIf(
                !ofMatrices && rows == Rows.AUTO && account.model() == ModelKind.GAUSSIAN,
                "Scans with autocorrelated rows were treated as stationary time series.")
            .sayIf(rows == Rows.TIME_SERIES, "Scans were treated as stationary time series.")
            .sayIf(
                account.model() == ModelKind.GAUSSIAN
                    && !account.isNominal()
                    && !ofMatrices
                    && StoredAccount.shrinks(stored),
                "Observations of unusual size across the variables were scaled down.")
            .say(
                "%s",
                EvidenceProse.estimator(
                    stored,
                    account,
                    settings.get("lambda").value() instanceof Number given
                        ? "λ = " + given
                        : "each scan with its own λ"))
            .sayIf(
                settings.get("estimator").choice(EstimatorKind.values()) != EstimatorKind.FULL
                    && !account.isNominal(),
                "Where a specification test contradicted the sparsity that they assume, each pair was tested given all other variables, if the data allowed it.")
            .sayIf(
                dense > 0,
                "In %s they did not, so there some edges may be indirect, and the confidence is nominal.",
                plural(dense, "scan"));
    law(prose, settings.flag("bootstrap-auto") ? "at most " : "")
        .sayIf(
            !bounded.isEmpty(),
            "We computed %s confidence bounds for %s%s.",
            account.confidence(),
            bounded,
            counted
                ? ", using counted bounds, an extension of skipdown's own, where an invariant has them"
                    + (bound == BoundKind.AUTO ? " and a level has both ends" : "")
                : "");
    return asked(prose)
        .sayIf(
            groupNetworks,
            "A group's network was inferred in the same way from the mean of its subjects' series.")
        .sayIf(
            stored.get("groups").items().stream().anyMatch(group -> isDense(group.get("network"))),
            "Some such mean was too dense for its rows, so its confidence is nominal.")
        .text();
  }

  /** Takes what cohort.json says of a subject or a mean series. */
  private static boolean isDense(Document outcome) {
    return outcome.itemsOf("warnings").stream()
        .anyMatch(code -> code.text().equals(SparsityCheck.DENSE));
  }

  private Prose law(Prose prose, String atMost) {
    long draws = settings.count("bootstrap");
    Object seed = settings.get("seed").value();
    String bootstrap =
        "a Gaussian multiplier bootstrap ("
            + atMost
            + plural(draws, "replicate")
            + ", seed "
            + seed
            + ")";
    return prose.say(
        "Inference used the skip-down algorithm of %s, %swith critical values from %s.",
        Prose.PAPER,
        !account.basis().source().isOfPeople()
            ? ""
            : "on these statistics, which are skipdown's own, ",
        switch (account.basis().nullLaw()) {
          case BOOTSTRAP -> bootstrap + " and the number of exceedances as a control variate";
          case RANKED_BOOTSTRAP, RAW_BOOTSTRAP -> bootstrap;
          case SIDAK -> "Šidák's inequality";
          case PERMUTATIONS ->
              plural(draws, "permutation")
                  + " of the residuals (Freedman and Lane; seed "
                  + seed
                  + ")";
          case PERMUTATIONS_AND_FLIPS ->
              Words.format(
                  "the more cautious of %s (Freedman and Lane) and as many sign flips of the residuals (a wild bootstrap; seed %s)",
                  plural(draws, "permutation"), seed);
        });
  }

  private String bounded(BoundKind procedure) {
    return quantities(
        stored.get("bounds").items().stream()
            .filter(bound -> bound.get("procedure").choice(BoundKind.values()) == procedure)
            .map(bound -> bound.get("invariant")));
  }

  private static String quantities(Stream<Document> names) {
    Map<String, String> known =
        Invariants.all().stream().collect(Collectors.toMap(Invariant::name, Invariant::quantity));
    return listed(
        names.map(
            name -> known.getOrDefault(name.text(), name.text()).replaceFirst(",(.*),$", "$1")));
  }

  private Prose asked(Prose prose) {
    Document known = settings.get("range");
    String ranges =
        listed(
            known.names().stream()
                .map(
                    name ->
                        name
                            + " in ["
                            + known.get(name).text().replace(":", ", ").replace("inf", "∞")
                            + "]"));
    List<String> levels =
        settings.get("levels").items().stream()
            .map(level -> Prose.digits(level.number(), 6))
            .toList();
    return prose
        .sayIf(!ranges.isEmpty(), "We assumed beforehand %s.", ranges)
        .sayIf(
            !levels.equals(List.of("0")),
            "At each filtration level μ (%s) the network holds the edges whose absolute %s exceeds μ.",
            String.join(", ", levels),
            account.basis().levelMeasure())
        .say(
            account.simultaneous()
                ? "All statements about one network were adjusted together."
                : "No adjustment was made across invariants, properties or levels.");
  }

  private String ends() {
    List<Document> levels = stored.itemsOf("levels");
    List<String> both =
        levels.stream()
            .filter(level -> level.flag("bothEnds"))
            .map(level -> Prose.digits(level.get("level").number(), 6))
            .toList();
    if (both.isEmpty()) {
      return "Each bound is one-sided: it rests on edges shown to be present, and no pair was shown to be absent.";
    }
    return Words.format(
        "At μ = %s, pairs were shown to be present or absent%s, %s, which bounds each invariant at both ends.%s",
        listed(both.stream()),
        !account.basis().source().isOfPeople()
            ? " by their partial correlations given all other variables"
            : "",
        account.simultaneous()
            ? "from simultaneous intervals"
            : "with a Bonferroni critical value that discounts pairs far from the level (after Romano, Shaikh and Wolf, 2014)",
        both.size() < levels.size() ? " The other bounds are one-sided." : "");
  }
}
