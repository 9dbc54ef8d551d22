package org.skipdown.jobs.report;

import static org.skipdown.jobs.report.Prose.plural;
import static org.skipdown.jobs.report.Prose.version;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.skipdown.internal.check.MissingCells;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.InputKind;
import org.skipdown.jobs.output.Account;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Measure;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.result.NullLaw;
import org.skipdown.result.Sparsity;

/** Says, from a stored result, what its data were and how their pairs got statistics. */
final class EvidenceProse {
  private EvidenceProse() {}

  /** Returns what a result is of, in a sentence or two. */
  static String overview(Document result, Account account) {
    long d = result.count("d");
    return switch (account.basis().source()) {
      case POPULATION ->
          Words.format(
              "%s%s. %s",
              plural(d, "region"),
              scans(result.get("population")),
              String.join(" ", Account.POPULATION));
      case CONTRAST, GROUPS ->
          Words.format(
              "%s; %s. An edge here is a connection that differs. %s",
              plural(d, "region"),
              result.get("differences").get("summary").text(),
              result.get("differences").get("meaning").text());
      case MATRIX ->
          Words.format(
              "A correlation matrix of %s, taken to be of %s.%s",
              plural(d, "node"),
              plural(result.count("n"), "independent normal sample"),
              density(result, account));
      case TABLE ->
          Words.format(
              "%s and %s, treated as %s (effective sample size %,d).%s",
              plural(d, "node"),
              plural(result.count("n"), "row"),
              isSeries(result) ? "a time series" : "independent samples",
              result.get("rows").count("effectiveSize"),
              density(result, account));
    };
  }

  private static String density(Document result, Account account) {
    return account
        .density(result.get("rows").get("effectiveSize").number(), result.count("d"))
        .map(said -> " " + said)
        .orElse("");
  }

  private static String scans(Document population) {
    String scans = plural(population.count("scans"), "scan");
    return population.get("rows").value() != null
        ? ", " + scans + " and " + plural(population.count("rows"), "row")
        : " and " + scans;
  }

  private static boolean isSeries(Document result) {
    return result.get("rows").get("treatedAs").choice(Rows.values()) == Rows.TIME_SERIES;
  }

  /** Describes a population, or several that were made alike. */
  static Prose population(Document result, String who) {
    Document population = result.get("population");
    return new Prose()
        .say(
            "We pooled %s over %s with %s.",
            who, plural(result.count("d"), "region"), version(result))
        .say("%s", matrices(result))
        .say(
            "The population's network is that of the partial correlations of the mean of those matrices.")
        .say(
            "Standard errors came from a leave-one-%s-out jackknife on Fisher's scale, and statistics were referred to Student's t, with fewer degrees of freedom where people's contributions were skewed.",
            population.has("families") && population.count("families") < population.count("people")
                ? "family"
                : "person");
  }

  private static String matrices(Document result) {
    InputKind input = StoredAccount.input(result);
    if (input.isMatrix()) {
      return Words.format(
          "Each person's matrix of %s was given, without the observations behind it; a person's matrices were averaged first.",
          input == InputKind.WEIGHTS ? "weights" : "correlations");
    }
    return Words.format(
        "Each person's correlation matrix was computed after their own confounds, run means and censoring, with %s; a person's scans were pooled first.",
        StoredAccount.shrinks(result) ? "unusually large rows scaled down" : "no rows scaled down");
  }

  static Prose contrast(Document result, Account account) {
    Document design = result.get("differences");
    List<Document> labels = design.get("labels").items();
    String tested =
        labels.isEmpty()
            ? "the slope on " + design.get("column").text()
            : labels.get(1).text() + " less " + labels.get(0).text();
    boolean networks =
        account.basis().nullLaw() == NullLaw.PERMUTATIONS_AND_FLIPS
            && design.get("compare").choice(Measure.values()) == Measure.PARTIAL;
    String terms =
        design.itemsOf("terms").stream().map(Document::text).collect(Collectors.joining(" + "));
    Prose prose =
        new Prose()
            .say(
                networks
                    ? "We fitted a linear model across people to their correlation matrices of %s with %s, and tested %s (%s)."
                    : "For every pair of %s we fitted a linear model across people with %s, and tested %s (%s).",
                plural(result.count("d"), "region"),
                version(result),
                Objects.requireNonNullElse(design.textOrNull("tested"), tested),
                design.get("summary").text())
            .say("%s", matrices(result))
            .sayIf(!terms.isEmpty(), "Its terms were: %s.", terms)
            .say("%s", design.get("meaning").text())
            .say(
                "Statistics were studentised with %s standard errors%s and Satterthwaite's degrees of freedom%s.",
                networks ? "jackknife" : "heteroscedasticity-consistent (HC2)",
                design.flag("related") ? ", with the family as the unit," : "",
                design.count("paired") > 0
                    ? "; people with several values of the contrast were compared with themselves"
                    : "")
            .sayIf(
                design.flag("ofAll"),
                "Each pair was tested by the largest of its comparisons' statistics.");
    OverviewProse.of(result).ifPresent(overview -> overview.addMethods(prose, "person"));
    return prose.say("A pair is an edge of the network of differences if its effect is not zero.");
  }

  static Prose table(Document result, Account account) {
    Document rows = result.get("rows");
    long runs = rows.count("runs");
    long order = rows.count("filterOrder");
    Prose prose =
        new Prose()
            .say(
                "We analysed %s of %s with %s, under %s.",
                plural(result.count("n"), "observation"),
                plural(result.count("d"), "variable"),
                version(result),
                model(account))
            .sayIf(runs > 1, "They came in %,d runs, each centred on its own.", runs)
            .sayIf(
                rows.count("leftOut") > 0,
                "We left out %s%s.",
                plural(rows.count("leftOut"), "further observation"),
                isSeries(result) ? ", keeping the gaps in time" : "")
            .sayIf(
                rows.count("shrunk") > 0,
                "We scaled down %s of unusual size across the variables.",
                plural(rows.count("shrunk"), "observation"))
            .sayIf(
                rows.count("confounds") > 0,
                "%s were regressed out (%s of freedom).",
                runs > 1 ? "Run means and confounds" : "Confounds",
                plural(rows.count("confounds"), "degree"))
            .sayIf(
                isSeries(result),
                "Observations were treated as a stationary time series: %seach edge was given an effective sample size from the remaining autocorrelation (typically %,d).",
                order > 0
                    ? "all variables passed through one whitening filter, based on an autoregression of order "
                        + order
                        + ", and "
                    : "",
                rows.count("effectiveSize"))
            .sayIf(!isSeries(result), "Observations were treated as independent.")
            .sayIf(
                rows.count("blocks") > 0,
                "Standard errors came from the jackknife over %s of observations.",
                plural(rows.count("blocks"), "block"));
    return statistics(prose, result, account);
  }

  static Prose matrix(Document result, Account account) {
    Prose prose =
        new Prose()
            .say(
                "We analysed the correlation matrix of %s with %s, under %s.",
                plural(result.count("d"), "variable"), version(result), model(account))
            .say(
                "Its %s were assumed to be independent and normal, which a matrix cannot show; the bootstrap drew normal rows in their place.",
                plural(result.count("n"), "observation"));
    return statistics(prose, result, account);
  }

  private static Prose statistics(Prose prose, Document result, Account account) {
    return prose
        .say(
            "%s",
            estimator(result, account, "λ = " + Prose.digits(result.get("lambda").number(), 3)))
        .sayIf(
            account.basis().sparsity() == Sparsity.PLAUSIBLE,
            "A specification test did not contradict the sparsity that they assume.")
        .sayIf(
            account.basis().sparsity() == Sparsity.DROPPED,
            "A specification test contradicted the sparsity that they assume, so each pair was tested given all other variables.")
        .sayIf(
            account.isDoubtful(),
            "A specification test contradicted the sparsity that they assume, and the data allowed no test given all other variables, so some edges may be indirect.");
  }

  static String model(Account account) {
    return switch (account.model()) {
      case GAUSSIAN -> "a Gaussian graphical model";
      case TRANSELLIPTICAL -> "a transelliptical graphical model, from Kendall's τ";
      case ISING -> "an Ising model";
      case MIXED -> "a mixed graphical model";
      case ORDINAL ->
          "an ordinal graphical model, in which ratings are cut from jointly normal values";
    };
  }

  /** Says how a table's edges got their statistics. */
  static String estimator(Document stored, Account account, String penalty) {
    boolean imputed =
        stored.itemsOf("warnings").stream()
            .anyMatch(each -> each.get("code").text().equals(MissingCells.IMPUTED));
    if (imputed || account.model() == ModelKind.ORDINAL) {
      return (imputed ? "Missing values were taken to be missing at random. " : "")
          + "The unseen normal values were drawn by Gibbs sampling in several chains. Each edge was tested by its mean partial correlation given all other variables, with Rubin's variance corrected for heavy tails; the level of these statistics was checked by simulation.";
    }
    Document settings = StoredAccount.settings(stored);
    Object lambda = settings.get("lambda").value();
    boolean validated = "cv".equals(lambda) || ("auto".equals(lambda) && account.isNominal());
    String how = " (" + penalty + (validated ? ", chosen by cross-validation)" : ")");
    UnaryOperator<String> sparse =
        name ->
            account.isNominal()
                ? "Edges were estimated by "
                    + name
                    + how
                    + " and debiased as published, a method whose coverage can fall short of its nominal level."
                : "Neighbourhoods were selected by "
                    + name
                    + how
                    + " and refitted, giving a standardised statistic for each edge; these statistics are skipdown's own, and their level was checked by simulation.";
    return switch (settings.get("estimator").choice(EstimatorKind.values())) {
      case CLIME -> sparse.apply("CLIME");
      case GLASSO -> sparse.apply("the graphical lasso");
      case NODEWISE -> sparse.apply("nodewise ℓ1-penalised regression");
      case FULL ->
          "Each edge was tested by its sample partial correlation given all other variables.";
    };
  }
}
