package org.skipdown.internal.simulation;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.text.Decimals;

/**
 * Everything that decides a repetition's data. How they are analysed plays no part, so cells that
 * differ only in that are compared on the same data.
 *
 * @param cohort null if a repetition is one table
 * @param contrast null unless networks are compared
 */
public record Recipe(
    Scenario scenario,
    int rows,
    Distribution distribution,
    Autocorrelation autocorrelation,
    Artefacts artefacts,
    long seed,
    @Nullable CohortDesign cohort,
    @Nullable ContrastDesign contrast,
    Ratings ratings,
    Omissions missing)
    implements Serializable {

  public Recipe {
    Scenario.require(
        contrast == null || contrast.kind().isOfRows() == (cohort == null),
        cohort == null
            ? "This contrast needs people. Add a cohort, or compare rows with design = rows."
            : "A contrast of rows has no people. Leave out cohort.");
    Scenario.require(
        contrast == null || cohort == null || !(cohort.countsPeople() || cohort.strong() > 0),
        "A contrast takes neither the cohort's rows nor its strong. Leave those out.");
    Scenario.require(
        cohort == null || distribution == Distribution.GAUSSIAN,
        "A cohort's scans are drawn from gaussian rows. Leave out distribution.");
    Scenario.require(
        distribution == Distribution.GAUSSIAN
            || (autocorrelation instanceof Autocorrelation.None
                && artefacts.equals(Artefacts.NONE)),
        "Filtering "
            + distribution.label()
            + " rows would change their network. Use autocorrelation and artefacts only with gaussian rows.");
    Scenario.require(
        (ratings.equals(Ratings.NONE) && missing.equals(Omissions.NONE))
            || (cohort == null
                && autocorrelation instanceof Autocorrelation.None
                && artefacts.equals(Artefacts.NONE)),
        "Ratings and missing cells are drawn in independent rows. Leave out cohort, autocorrelation and artefacts.");
    Scenario.require(
        ratings.equals(Ratings.NONE) || distribution.sampler() instanceof EllipticalSampler,
        "No normal values lie behind "
            + distribution.label()
            + " rows, so they are not cut into ratings. Leave out distribution.");
  }

  /** Describes data with no ratings and no missing cells. */
  public Recipe(
      Scenario scenario,
      int rows,
      Distribution distribution,
      Autocorrelation autocorrelation,
      Artefacts artefacts,
      long seed,
      @Nullable CohortDesign cohort,
      @Nullable ContrastDesign contrast) {
    this(
        scenario,
        rows,
        distribution,
        autocorrelation,
        artefacts,
        seed,
        cohort,
        contrast,
        Ratings.NONE,
        Omissions.NONE);
  }

  /** Returns the true network of a repetition. */
  public Precision precision(int repetition) {
    double weak = PaperScenarios.weakEntry(rows, scenario.nodes());
    return scenario.drawing().draw(weak, stream("network", repetition));
  }

  /**
   * Returns the data of a repetition, given its {@link #precision}. Artefacts, ratings and missing
   * cells spoil the rows that it would have without them.
   */
  public Observations sample(Precision precision, int repetition) {
    UniformRandomProvider random = stream("data", repetition);
    IntFunction<Table> clean = count -> distribution.sampler().sample(precision, count, random);
    Observations drawn =
        artefacts.spoil(
            rows, length -> autocorrelation.series(length, clean), stream("artefacts", repetition));
    Table seen = missing.omit(ratings.cut(drawn.table(), clean), stream("missing", repetition));
    return new Observations(seen, null, drawn.timeline());
  }

  /**
   * Returns each person's scans in a repetition of a cohort. The autocorrelation and the artefacts
   * apply to every scan.
   */
  public Map<String, List<Observations>> sample(
      CohortDesign design, Precision precision, int repetition) {
    return design.draw(
        precision.correlations(), rows, scanner(repetition), stream("cohort", repetition));
  }

  DrawnContrast sample(ContrastDesign design, Precision precision, int repetition) {
    return new DrawnContrast(
        design,
        Objects.requireNonNull(cohort),
        precision,
        rows,
        scanner(repetition),
        stream("contrast", repetition));
  }

  /**
   * Returns the recipe of one of two groups of rows. Where they are unlike, the first has normal
   * rows that are independent.
   */
  Recipe ofGroup(ContrastDesign design, int group) {
    int second = (int) Math.round(design.share() * rows);
    boolean plain = group == 0 && design.kind() == ContrastDesign.Kind.UNLIKE_ROWS;
    return new Recipe(
        scenario,
        group == 0 ? rows - second : second,
        plain ? Distribution.GAUSSIAN : distribution,
        plain ? new Autocorrelation.None() : autocorrelation,
        artefacts,
        Streams.key(seed, "group", group),
        null,
        null,
        ratings,
        missing);
  }

  private CohortDesign.Scanner scanner(int repetition) {
    UniformRandomProvider spoiling = stream("artefacts", repetition);
    return (length, clean) ->
        artefacts.spoil(length, count -> autocorrelation.series(count, clean), spoiling);
  }

  public String contrastLabel() {
    return contrast == null ? "none" : contrast.label();
  }

  public String cohortLabel() {
    return cohort == null
        ? "none"
        : cohort.label() + (cohort.countsPeople() ? ", rows " + rows : "");
  }

  /** Returns the study's n. */
  public int size() {
    return cohort != null && cohort.countsPeople() ? cohort.subjects() : rows;
  }

  /** Returns the seed of a repetition's bootstrap. */
  long bootstrapSeed(int repetition) {
    return stream("bootstrap", repetition).nextLong();
  }

  private UniformRandomProvider stream(String purpose, int repetition) {
    Double strength = scenario.strength();
    String key =
        String.join(
            "|",
            purpose,
            scenario.name(),
            scenario.parameters(),
            strength == null ? "" : Decimals.text(strength),
            distribution.label(),
            autocorrelation.label());
    return Streams.of(seed, key, rows, scenario.nodes(), repetition);
  }
}
