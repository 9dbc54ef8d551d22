package org.skipdown;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.skipdown.data.BadInputException;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.Recording;
import org.skipdown.data.Table;
import org.skipdown.internal.batch.Batching;
import org.skipdown.internal.contrast.ContrastAnalysis;
import org.skipdown.internal.contrast.Design;
import org.skipdown.internal.contrast.Groups;
import org.skipdown.internal.contrast.Measurable;
import org.skipdown.internal.contrast.Side;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.engine.ThreadEngine;
import org.skipdown.internal.matrix.MatrixEvidence;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.population.PopulationEvidence;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;
import org.skipdown.result.Differences;
import org.skipdown.result.Result;

/**
 * Bounds the shape of the dependence network behind a table, on the threads of this JVM.
 *
 * <pre>{@code
 * Result result = Skipdown.infer(Table.ofRows(rows), Settings.defaults());
 * int atMost = result.bound(Invariants.COMPONENTS).upper();
 * }</pre>
 */
public final class Skipdown {
  private Skipdown() {}

  /**
   * Analyses a table.
   *
   * @throws BadInputException if the table or the settings cannot be used
   */
  public static Result infer(Table table, Settings settings) {
    return infer(Observations.of(table, null), settings);
  }

  /**
   * Analyses a table after regressing out confounds that have the same rows.
   *
   * @throws BadInputException if the tables or the settings cannot be used
   */
  public static Result infer(Table table, Table confounds, Settings settings) {
    return infer(Observations.of(table, confounds), settings);
  }

  /**
   * Analyses a table with its confounds, runs and censored rows, or a matrix.
   *
   * @throws BadInputException if the recording or the settings cannot be used
   */
  public static Result infer(Recording recording, Settings settings) {
    return recording.matrix().isEmpty()
        ? infer(Recordings.observations(recording), settings)
        : infer(correlations(recording), settings);
  }

  /**
   * Analyses a matrix that states its samples, which are taken to be independent and normal.
   *
   * @throws BadInputException if it cannot be used, or the settings need the rows themselves
   */
  public static Result infer(CorrelationMatrix matrix, Settings settings) {
    return MatrixEvidence.analyse(
            matrix, settings, ThreadEngine.allProcessors(), Caller.deaf(Terms.library()))
        .result();
  }

  private static Result infer(Observations data, Settings settings) {
    return TableEvidence.analyse(
            data, settings, ThreadEngine.allProcessors(), Caller.deaf(Terms.library()))
        .result();
  }

  /**
   * Analyses the network of a population: the partial correlations of the mean of its people's
   * correlation matrices. The result's {@code n} counts people. The estimator, lambda and rows of
   * the settings play no part.
   *
   * @param people a table for each, independent of the others. Columns are matched by name, and
   *     lengths may differ. An unnamed table of another width than most is left out, with a warning
   * @throws BadInputException if the tables or the settings cannot be used, or there are too few
   */
  public static Result population(List<Table> people, Settings settings) {
    return populationOf(people.stream().map(Recording::of).toList(), settings);
  }

  /**
   * Does the same for recordings, of which a person may have several.
   *
   * @throws BadInputException if they or the settings cannot be used, or there are too few
   */
  public static Result populationOf(List<Recording> recordings, Settings settings) {
    Recordings all = new Recordings(recordings);
    if (all.areWeights()) {
      throw new BadInputException(Pool.WEIGHTS_ALONE);
    }
    Pool pool = all.pool(settings);
    return PopulationEvidence.analyse(pool, settings, ThreadEngine.allProcessors(), Terms.library())
        .result();
  }

  /**
   * Bounds the network of the pairs that differ: once for two labels or a number, and otherwise for
   * all labels at once and then for every two, adjusted together. A person under both labels is
   * paired.
   *
   * @param settings usually {@link Contrast#settings}. Its levels are sizes of effect
   * @throws BadInputException if the recordings, the design or the settings cannot be used
   */
  public static List<Differences> differences(
      List<Recording> recordings, Contrast contrast, Settings settings) {
    Recordings all = new Recordings(recordings);
    Design design =
        Design.of(all.measured(contrast), all::variable, all.families(), Terms.library());
    design.check(all.names());
    Pool pool = all.pool(settings);
    Engine engine = ThreadEngine.allProcessors();
    return differences(
        design.comparisons().stream()
            .map(sides -> design.comparison(sides, pool, settings))
            .toList(),
        settings,
        engine);
  }

  /**
   * Bounds the network of the pairs that differ between independent groups of rows, or between
   * matrices that state their samples. With more than two groups that is done for all at once, and
   * then for every two.
   *
   * @param groups by label. Columns are matched by name
   * @param contrast its one column names the grouping, and it has no covariates
   * @param settings usually {@link Contrast#settings}, with the Gaussian or the ordinal model
   * @throws BadInputException if the groups or the settings cannot be used, or partial correlations
   *     are asked of too few rows
   */
  public static List<Differences> compare(
      Map<String, Recording> groups, Contrast contrast, Settings settings) {
    Engine engine = ThreadEngine.allProcessors();
    Design design =
        Groups.design(
            contrast, groups.keySet().stream().sorted().toList(), settings, Terms.library());
    Groups reduced =
        Groups.of(
            design,
            (label, caller) -> {
              Recording own = Objects.requireNonNull(groups.get(label));
              return own.matrix().isEmpty()
                  ? Batching.of(Recordings.observations(own), settings, engine, caller)
                  : Batching.of(correlations(own), label, settings, engine, caller.terms());
            });
    return differences(reduced.comparisons(engine), settings, engine);
  }

  private static CorrelationMatrix correlations(Recording recording) {
    if (recording.matrix().orElseThrow() instanceof CorrelationMatrix matrix) {
      return matrix;
    }
    throw new BadInputException(Pool.WEIGHTS_ALONE);
  }

  private static List<Differences> differences(
      List<? extends Measurable> comparisons, Settings settings, Engine engine) {
    List<Differences> found = new ArrayList<>();
    BiConsumer<List<Side>, List<? extends Measurable>> add =
        (sides, own) -> {
          ContrastAnalysis analysis = ContrastAnalysis.of(own, settings, engine, Terms.library());
          found.add(
              new Differences(
                  sides.stream().map(Side::labels).toList(),
                  analysis.pairs().result(),
                  analysis.overview()));
        };
    if (comparisons.size() > 1) {
      add.accept(List.of(), comparisons);
    }
    comparisons.forEach(each -> add.accept(each.sides(), List.of(each)));
    return List.copyOf(found);
  }
}
