package org.skipdown.internal.people;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.skipdown.internal.text.Words;

/** Says whether some people are enough for a population, and how many would be. */
public final class PoolSize {
  /**
   * With fewer, the critical value of a hundred regions is above 11 standard errors, and one person
   * decides it.
   */
  public static final int LEAST_PEOPLE = 8;

  /** The pooled effective rows for each region, with any one family left out. */
  public static final int ROWS_PER_REGION = 2;

  /** Families of unequal sizes must be worth so many even ones, or one of them decides. */
  private static final int LEAST_EVEN_FAMILIES = 5;

  private PoolSize() {}

  /** Returns why there is no population. */
  public static Optional<String> shortfall(Pool pool) {
    DoubleSummaryStatistics rows =
        pool.members().families().stream()
            .mapToDouble(family -> family.stream().mapToDouble(Person::effectiveSize).sum())
            .summaryStatistics();
    long people = rows.getCount();
    String units = people == pool.people().size() ? "people" : "families";
    int regions = pool.regions().size();
    if (people < LEAST_PEOPLE) {
      return Optional.of(
          Words.format(
              "A population takes at least %d %s, and there %s.",
              LEAST_PEOPLE, units, people == 1 ? "is 1" : "are " + people));
    }
    double even = pool.members().evenFamilies();
    if (even < LEAST_EVEN_FAMILIES) {
      return Optional.of(
          Words.format(
              "The %d families differ so much in size that they are worth %.1f equal ones, and a population takes %d. Check their labels, or keep fewer people of the largest.",
              people, even, LEAST_EVEN_FAMILIES));
    }
    if (regions < 2) {
      return Optional.of(
          "The scans share fewer than two regions. Check that they have the same atlas and header.");
    }

    double lacking = ROWS_PER_REGION * regions - (rows.getSum() - rows.getMax());
    if (lacking <= 0) {
      return Optional.empty();
    }
    return Optional.of(
        Words.format(
            "The scans of %d %s are worth %.0f independent rows, too few for %d regions. It would take about %.0f such %2$s, or at most %.0f regions.",
            people,
            units,
            rows.getSum(),
            regions,
            people + Math.ceil(lacking / rows.getAverage()),
            Math.floor((rows.getSum() - rows.getMax()) / ROWS_PER_REGION)));
  }
}
