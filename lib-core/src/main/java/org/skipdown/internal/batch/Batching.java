package org.skipdown.internal.batch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.Table;
import org.skipdown.internal.check.MissingCodes;
import org.skipdown.internal.check.UsableColumns;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.matrix.ExactRows;
import org.skipdown.internal.matrix.MatrixEvidence;
import org.skipdown.internal.model.latent.Completions;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Autocorrelations;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Diagnostics;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.sample.Sample;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;

/** Cuts a table, the tables that a sampler completes, or rows drawn for a matrix, into batches. */
public final class Batching {
  /** With so many batches, Student's tails cost 4% of a critical value. */
  public static final int MOST = 100;

  private static final int LEAST_IN_SERIES = 5;

  /**
   * A batch of a series is worth so many independent rows of a typical pair of columns, and of the
   * slowest.
   */
  private static final int TYPICAL_WORTH = 8;

  private static final int SLOWEST_WORTH = 4;

  /**
   * The rows drawn for a matrix, and those for each of its variables, beyond which more would show
   * nothing new.
   */
  private static final int MOST_DRAWN = 2000;

  private static final int DRAWN_PER_NODE = 4;

  private record Cut(Omission.Products table, int[] order, int count) implements Serializable {}

  private record Completed(List<String> nodes, Omission omission) implements Serializable {}

  private Batching() {}

  /** Returns whether the settings ask for a network of correlations. */
  public static boolean serves(Settings settings) {
    return Set.of(ModelKind.GAUSSIAN, ModelKind.ORDINAL).contains(settings.model())
        && settings.method() == Method.CALIBRATED;
  }

  /** Cleans a time series as a scan of a cohort is cleaned, with no filter. */
  public static Batches of(
      Observations observations, Settings settings, Engine engine, Caller caller) {
    Table table = observations.table();
    Confounds confounds = Confounds.of(observations.confounds(), observations.timeline());
    int n = table.rowCount();
    checkRows(n - confounds.rank());
    Diagnostics.checkSamples(table, caller);
    MissingCodes.check(table, caller);
    if (settings.model() == ModelKind.ORDINAL || !table.isComplete()) {
      return completed(table, confounds, settings, engine, caller);
    }
    Table usable = UsableColumns.of(table, confounds, caller);
    Sample sample = Sample.unfiltered(usable, confounds, settings, caller);
    boolean series = sample.isTimeSeries();
    if (!series && sample.rowModel().shrunk() > 0) {
      // Among independent rows the large ones are data. Shrinking them in one group would move
      // its correlations, if only by a standard error, and the jackknife allows for their tails.
      Settings asGiven = settings.withShrinking(false).withRows(Rows.INDEPENDENT);
      sample = Sample.unfiltered(usable, confounds, asGiven, caller.silenced());
    }
    Batches.Size size =
        new Batches.Size(
            series ? Batches.Origin.SERIES : Batches.Origin.ROWS,
            n,
            n,
            n - sample.spent(),
            sample.rowModel().effectiveSize(),
            sample.rowModel().shrunk());
    int count = series ? countInSeries(sample, caller.terms()) : Math.min(MOST, n);
    Cut cut = new Cut(Omission.Products.of(sample.data()), order(size), count);
    return new Batches(
        usable.names(),
        size,
        changes(cut, engine).stream()
            .map(change -> new Omission(cut.table.correlations(), change))
            .toList());
  }

  /**
   * Takes a matrix that states its samples. What its rounding leaves open is added to the batches'
   * changes.
   *
   * @param label keeps the rows that are drawn for one group apart from another's
   */
  public static Batches of(
      CorrelationMatrix matrix, String label, Settings settings, Engine engine, Terms terms) {
    MatrixEvidence.check(settings, terms);
    int n =
        matrix
            .samples()
            .orElseThrow(
                () ->
                    Words.refusal(
                        "The matrix does not say how many samples it is of. Give that to %s.",
                        terms.samples()));
    checkRows(n);
    UniformRandomProvider random = Streams.of(settings.seed(), "rows for " + label);
    Columns rows =
        ExactRows.draw(
            matrix, Math.min(n, Math.max(MOST_DRAWN, DRAWN_PER_NODE * matrix.size())), random);
    Batches.Size size = new Batches.Size(Batches.Origin.MATRIX, n, rows.rows(), n, n, 0);
    Cut cut = new Cut(Omission.Products.of(rows), order(size), Math.min(MOST, rows.rows()));
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double rounding = matrix.rounding() * Math.sqrt((double) n / size.held() / cut.count);
    List<Omission> omissions = new ArrayList<>();
    for (float[] change : changes(cut, engine)) {
      omissions.add(
          new Omission(
              cut.table.correlations(),
              Vectors.toFloats(
                  Vectors.of(change.length, pair -> change[pair] + rounding * normal.sample()))));
    }
    return new Batches(matrix.names(), size, omissions);
  }

  private static List<float[]> changes(Cut cut, Engine engine) {
    return engine.map(
        "Leaving out batches",
        cut,
        cut.count,
        (all, k) -> all.table.without(batch(all.order, all.count, k)));
  }

  /** Each batch is left out of a completed table of its own. */
  private static Batches completed(
      Table table, Confounds confounds, Settings settings, Engine engine, Caller caller) {
    int n = table.rowCount();
    Batches.Size size =
        new Batches.Size(
            Batches.Origin.SAMPLER, n, n, n - confounds.rank(), n - confounds.rank(), 0);
    int[] order = order(size);
    int count = Math.min(MOST, n);
    List<Completed> draws =
        Completions.map(
            table,
            confounds,
            settings,
            count,
            engine,
            caller,
            (draw, k) -> {
              Omission.Products own =
                  Omission.Products.of(Columns.of(n, draw.columnCount(), draw::column));
              return new Completed(
                  draw.names(),
                  new Omission(own.correlations(), own.without(batch(order, count, k))));
            });
    return new Batches(draws.get(0).nodes, size, draws.stream().map(Completed::omission).toList());
  }

  private static void checkRows(int free) {
    if (free < Batches.LEAST_ROWS) {
      throw Words.refusal(
          "There %s, and a comparison takes at least %d in each group, beyond any confounds.",
          free == 1 ? "is 1 row" : "are " + free + " rows", Batches.LEAST_ROWS);
    }
  }

  private static int countInSeries(Sample sample, Terms terms) {
    Autocorrelations lags = Autocorrelations.of(sample.data(), sample.timeline());
    int[] slowest =
        Indices.ascending(sample.names().size(), j -> true, j -> lags.effectiveSize(j, j))
            .limit(2)
            .toArray();
    double typical = sample.rowModel().effectiveSize();
    if (typical < LEAST_IN_SERIES * TYPICAL_WORTH) {
      throw Words.refusal(
          "As a time series, the %d rows are worth about %.0f independent ones, and a comparison takes at least %d in each group. If the rows are independent, add %s.",
          sample.data().rows(),
          Math.max(0, typical),
          LEAST_IN_SERIES * TYPICAL_WORTH,
          terms.setting(Options.ROWS, Rows.INDEPENDENT));
    }
    double count =
        Math.min(
            typical / TYPICAL_WORTH, lags.effectiveSize(slowest[0], slowest[1]) / SLOWEST_WORTH);
    return (int) Math.max(LEAST_IN_SERIES, Math.min(MOST, count));
  }

  /** A series is cut into stretches. Other rows are dealt at random, in case they were sorted. */
  private static int[] order(Batches.Size size) {
    int[] rows = IntStream.range(0, size.held()).toArray();
    return size.series() ? rows : ArraySampler.shuffle(Streams.of(0, "batches"), rows);
  }

  private static int[] batch(int[] order, int count, int batch) {
    return Arrays.copyOfRange(
        order,
        (int) ((long) order.length * batch / count),
        (int) ((long) order.length * (batch + 1) / count));
  }
}
