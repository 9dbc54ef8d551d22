package org.skipdown.jobs.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.model.SparsityCheck;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Settings;
import org.skipdown.result.Basis;
import org.skipdown.result.NullLaw;
import org.skipdown.result.Result;
import org.skipdown.result.Sparsity;

/**
 * What was done, in the words that the terminal and the reports share.
 *
 * @param oneSided whether only one end was asked for
 */
public record Account(
    Basis basis, ModelKind model, double alpha, boolean simultaneous, boolean oneSided) {

  /** Two lines of a terminal. */
  public static final List<String> POPULATION =
      List.of(
          "A population's network is that of the mean correlation matrix, not of every person. Its level 0",
          "fills up with faint edges as a cohort grows, so read the levels above it.");

  public static final List<String> LEVEL_ZERO =
      List.of(
          "At level 0 an edge can be too weak to see, so one end of each interval is only the end of",
          "the range.");

  /** The first revision of the method whose differences hold in unequal groups. */
  public static final int SOUND_DIFFERENCES = 5;

  public static final String UNSOUND_DIFFERENCES =
      "Its results may hold false differences: in unequal groups, a real difference in partial correlation leaked into the pairs beside it, and counts and intervals were too sure.";

  public static Account of(Result result) {
    Settings asked = result.settings();
    return new Account(
        result.basis(), asked.model(), asked.alpha(), asked.simultaneous(), asked.oneSided());
  }

  /** Returns whether the statistics are known to fall short of their level. */
  public boolean isNominal() {
    return basis.nullLaw() == NullLaw.RAW_BOOTSTRAP;
  }

  /** Returns whether the statistics assume a sparse network, and the data contradict that. */
  public boolean isDoubtful() {
    return basis.sparsity() == Sparsity.DOUBTFUL;
  }

  /**
   * Says what was done about a network that is not sparse, or that the rows are too few to be sure
   * that it is.
   *
   * @param rows the effective sample size
   */
  public Optional<String> density(double rows, long columns) {
    return switch (basis.sparsity()) {
      case DROPPED ->
          Optional.of("The network is dense, so each pair was tested given all other columns.");
      case DOUBTFUL ->
          Optional.of(
              "The network is too dense for so few rows: some edges may be indirect, and bounds too strong.");
      case PLAUSIBLE ->
          Optional.of(
                  "With so few rows, the confidence assumes that each node has few neighbours. A check agreed, but can miss an indirect edge.")
              .filter(unused -> rows < SparsityCheck.ROWS_PER_COLUMN * columns);
      case NOT_NEEDED, UNCHECKED -> Optional.empty();
    };
  }

  /** Returns "95%" for an alpha of 0.05. */
  public String confidence() {
    BigDecimal share = BigDecimal.ONE.subtract(BigDecimal.valueOf(alpha));
    return (isNominal() || isDoubtful() ? "nominal " : "")
        + share.movePointRight(2).stripTrailingZeros().toPlainString()
        + "%";
  }

  /** Returns "95% confidence", and what holds together at it. */
  public String assurance() {
    return Words.format(
        "%s confidence (%s%s)",
        confidence(),
        simultaneous ? "all statements together" : "each statement on its own",
        basis.comparisons() > 1 ? ", over all " + basis.comparisons() + " comparisons" : "");
  }

  /** Says why no amount of data would give both ends, if none would. */
  public Optional<String> alwaysOneEnd() {
    String consequence = "one end of each interval is only the end of the range.";
    if (oneSided) {
      return Optional.of("With --one-sided, " + consequence);
    }
    String choice = isNominal() ? "published method" : model.label() + " model";
    return Optional.of("The " + choice + " is one-sided: " + consequence)
        .filter(
            unused -> isNominal() || (model != ModelKind.GAUSSIAN && model != ModelKind.ORDINAL));
  }

  /**
   * Says what both ends would take, given the size for each level that lacks one; 0 for no size.
   */
  public String sizeNeeded(SortedMap<Double, Long> byLevel) {
    if (byLevel.containsValue(0L)) {
      return "The columns are collinear, so no pair can be shown absent, and each interval has one end.";
    }
    List<String> needs = new ArrayList<>();
    byLevel.forEach(
        (level, size) -> needs.add(Words.format("%,d at level %s", size, Decimals.text(level))));
    String units = basis.source().isOfPeople() ? "people" : "rows";
    return Words.format("Both ends would take more %s: about %s.", units, Words.list(needs));
  }

  /** Returns what a bound says, given its claim if it has one. */
  public static String bound(String invariant, @Nullable String claim) {
    return claim == null ? "nothing is ruled out for " + invariant : claim;
  }

  /** Returns what a test says, given its denial if it has one. */
  public static String test(String claim, boolean rejected, @Nullable String denial) {
    return rejected ? claim : Objects.requireNonNullElse(denial, "not shown that " + claim);
  }
}
