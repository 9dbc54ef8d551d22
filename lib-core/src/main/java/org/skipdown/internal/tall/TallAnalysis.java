package org.skipdown.internal.tall;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.skipdown.data.Warning;
import org.skipdown.internal.bootstrap.BlockScores;
import org.skipdown.internal.check.MissingCodes;
import org.skipdown.internal.check.RankCheck;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.Evidence;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.inference.Intervals;
import org.skipdown.internal.model.Fit;
import org.skipdown.internal.model.gaussian.GaussianModel;
import org.skipdown.internal.model.gaussian.GaussianRows;
import org.skipdown.internal.model.gaussian.Inflation;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Combinations;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.VarianceInflation;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Lambda;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.NullLaw;
import org.skipdown.result.RowModel;

/**
 * The Gaussian model on independent rows, from two passes over a table that is never held whole.
 */
public final class TallAnalysis {
  /** A table is tall from so many rows or cells on. Held whole, it would then need about 1 GB. */
  private static final long LEAST_ROWS = 200_000;

  private static final long LEAST_CELLS = 10_000_000;

  /** With so many rows for each column, no Gaussian row has much leverage. */
  private static final int ROWS_PER_COLUMN = 50;

  /** The sums take d² numbers for each task and block. */
  private static final int MOST_COLUMNS = 1000;

  /** The blocks' scores take 64 MB at most. */
  private static final int MOST_SCORES = 1 << 24;

  private static final int MOST_BLOCKS = 512;

  /**
   * Fewer blocks show more dependence between edges than there is, so Šidák's critical value is
   * used.
   */
  private static final int BLOCKS_FOR_TAILS = 256;

  /** Says why a tall table must be held whole after all. */
  public static final class Unsuited extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Unsuited(String reason) {
      super(reason);
    }

    public Warning warning() {
      return new Warning(
          "rows-on-driver",
          "This tall table is brought to the driver, which needs about 56 bytes for each cell. "
              + getMessage());
    }
  }

  private TallAnalysis() {}

  /** Returns whether a table of this size is summed in blocks. It never depends on the machine. */
  public static boolean isTall(long rows, int columns) {
    return (rows >= LEAST_ROWS || rows * columns >= LEAST_CELLS)
        && rows >= (long) ROWS_PER_COLUMN * columns;
  }

  /**
   * Analyses a table.
   *
   * @throws Unsuited before the caller has been warned of anything
   */
  public static Analysis of(RowSource source, Settings settings, Engine engine, Caller listener) {
    Combinations.check(settings, listener.terms());
    checkSuited(source, settings, listener.terms());
    List<Warning> warnings = new ArrayList<>();
    SummedRows sums = sum(source, settings, new Caller(listener.terms(), warnings::add));
    warnings.forEach(listener.warnings());
    Fit fit =
        Fit.checked(
            (asked, told) -> GaussianModel.fit(sums, asked, engine, told),
            settings,
            listener.keeping(warnings));
    Evidence evidence =
        TableEvidence.of(fit, sums.names(), sums.count(), settings.model(), warnings);
    return Analysis.of(evidence, settings, engine, listener.terms());
  }

  private static void checkSuited(RowSource source, Settings settings, Terms terms) {
    BiConsumer<Boolean, String> need =
        (met, what) -> {
          if (!met) {
            throw new Unsuited("To leave the rows on the executors, " + what + ".");
          }
        };
    need.accept(
        settings.model() == ModelKind.GAUSSIAN,
        "use " + terms.setting(Options.MODEL, ModelKind.GAUSSIAN));
    need.accept(
        settings.method() == Method.CALIBRATED,
        "use " + terms.setting(Options.METHOD, Method.CALIBRATED));
    need.accept(settings.rows() != Rows.TIME_SERIES, "they must be independent");
    need.accept(
        !(settings.lambda() instanceof Lambda.CrossValidated),
        "do not cross-validate " + terms.name(Options.LAMBDA));
    need.accept(
        source.variables().size() + source.confounds().size() <= MOST_COLUMNS,
        "choose at most " + MOST_COLUMNS + " columns" + terms.byChoosing());
    if (source.rows() > Integer.MAX_VALUE) {
      throw Words.refusal(
          "The table has %,d rows; the limit is %,d. Use a part of it.",
          source.rows(), Integer.MAX_VALUE);
    }
  }

  private static SummedRows sum(RowSource source, Settings settings, Caller caller) {
    int width = source.variables().size() + source.confounds().size();
    Moments moments = new Moments(width);
    LongStream.Builder starts = LongStream.builder().add(0);
    source.scan(
        "Summing rows",
        width,
        Moments::of,
        piece -> {
          moments.add(piece);
          starts.add(moments.rows);
        });
    checkMoments(moments, source, caller);
    MissingCodes.check(source.variables(), j -> moments.tallies[j], caller);
    Standardiser standardiser = Standardiser.of(moments, source.variables(), caller);
    int[] kept = standardiser.kept();
    int d = kept.length;
    int n = (int) moments.rows;
    Intervals.checkRanges(settings, d);
    List<String> names = IntStream.of(kept).mapToObj(source.variables()::get).toList();
    int blocks = Math.min(MOST_BLOCKS, Math.min(n, MOST_SCORES / EdgeIndex.count(d)));
    int confounds = standardiser.confounds().length;
    RowModel model =
        new RowModel(
            Rows.INDEPENDENT, n - confounds, 0, confounds, 1, (int) source.rows() - n, 0, blocks);
    Columns precision = precision(standardiser, moments, names, model, caller);
    PairSums.Plan plan =
        new PairSums.Plan(standardiser, precision, starts.build().toArray(), blocks);
    PairSums sums = sumPairs(source, plan);
    checkIndependent(names, sums.columns.autocorrelated(n), settings, caller);
    double[] root = Lapack.root(standardiser.correlations()).orElseThrow().values();
    Columns data = new Columns(DoubleStream.of(root).map(x -> x * Math.sqrt(d)).toArray(), d, d);
    List<GaussianRows.Shape> shapes =
        Indices.map(d, j -> sums.columns.shape(j, n, moments.tallies[kept[j]].distinctValues()));
    return new SummedRows(names, n, model, data, shapes, spread(sums, plan));
  }

  private static void checkMoments(Moments moments, RowSource source, Caller caller) {
    if (moments.rows < (long) ROWS_PER_COLUMN * moments.means.length) {
      throw new Unsuited("Only " + moments.rows + " of its rows are complete.");
    }
    IntPredicate squarable =
        j ->
            moments.tallies[j].isConstant()
                || (moments.deviation(j) > 1e-100 && moments.deviation(j) < 1e100);
    if (!IntStream.range(0, moments.means.length).allMatch(squarable)) {
      throw new Unsuited("Some numbers are too large or too small to square. Change their unit.");
    }
    if (moments.rows < source.rows()) {
      caller.warn(
          "dropped-rows",
          "Left out %d of %d rows for their missing cells. The bounds assume that cells are missing regardless of any values.",
          source.rows() - moments.rows,
          source.rows());
    }
  }

  private static Columns precision(
      Standardiser standardiser,
      Moments moments,
      List<String> names,
      RowModel model,
      Caller caller) {
    Columns correlations = standardiser.correlations();
    double[][] columns =
        IntStream.range(0, names.size()).mapToObj(correlations::column).toArray(double[][]::new);
    RankCheck.Subject subject =
        new RankCheck.Subject(
            names,
            new Standardiser.Dense(columns),
            x -> Vectors.dot(x, correlations.times(new Columns(x, x.length, 1)).values()),
            standardiser.deviations(),
            j -> moments.rounding[standardiser.kept()[j]],
            model);
    boolean fullRank = RankCheck.passes(subject, caller);
    return Lapack.inverse(correlations)
        .filter(unused -> fullRank)
        .orElseThrow(() -> new Unsuited("Some columns are combinations of the others, or nearly."));
  }

  private static PairSums sumPairs(RowSource source, PairSums.Plan plan) {
    PairSums sums = new PairSums(plan.precision().count());
    int[] pieces = {0};
    source.scan(
        "Summing blocks",
        plan,
        PairSums::of,
        piece -> {
          sums.add(piece);
          if (sums.rows != plan.starts()[++pieces[0]]) {
            throw Words.refusal("The rows changed between two readings. Save or cache them first.");
          }
        });
    return sums;
  }

  private static void checkIndependent(
      List<String> names, int[] autocorrelated, Settings settings, Caller caller) {
    if (autocorrelated.length == 0) {
      return;
    }
    String found =
        "The rows depend on the rows before them, in " + Words.columns(names, autocorrelated);
    if (settings.rows() == Rows.AUTO) {
      throw new Unsuited(
          Words.format(
              "%s. If they are only sorted, and independent, %s leaves them on the executors.",
              found, caller.terms().setting(Options.ROWS, Rows.INDEPENDENT)));
    }
    caller.warn(
        "autocorrelated-rows",
        "%s, but were taken as independent. Unless they are only sorted, false edges are likely.",
        found);
  }

  /**
   * Blocks that are sorted, or that a few rows dominate, do not show how the edges move together.
   */
  private static GaussianRows.Spread spread(PairSums sums, PairSums.Plan plan) {
    double[] inflation = sums.inflation(plan);
    double typical = Vectors.median(inflation);
    boolean alike =
        plan.blocks() >= BLOCKS_FOR_TAILS
            && typical <= VarianceInflation.NOTABLE
            && sums.columns.autocorrelated(sums.rows).length == 0;
    List<float[]> blocks = List.copyOf(sums.scores.values());
    return new GaussianRows.Spread(
        new Inflation.Listed(inflation),
        typical,
        new BlockScores(
            plan.precision().count(), blocks, alike ? NullLaw.BOOTSTRAP : NullLaw.SIDAK));
  }
}
