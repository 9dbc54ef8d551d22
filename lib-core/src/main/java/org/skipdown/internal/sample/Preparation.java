package org.skipdown.internal.sample;

import java.util.List;
import java.util.NavigableSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Method;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.RowModel;

/**
 * The steps from a table to a {@link Sample}. Where they find joins or loud stretches, they start
 * again with those among the confounds.
 */
final class Preparation {
  private final Table table;
  private final Rows rows;
  private final boolean repairs;
  private final boolean shrinks;
  private final boolean modelled;
  private final Caller caller;
  private final int[] some;

  private record Viewed(Columns data, double size, Shrinkage.View view) {}

  private @Nullable Viewed last;

  /** Only a sample that will be modelled gets the steps that take a regression. */
  Preparation(Table table, Settings settings, boolean modelled, Caller caller) {
    this.table = table;
    this.modelled = modelled;
    this.caller = caller;
    rows = settings.rows();
    repairs = settings.method() == Method.CALIBRATED;
    shrinks = repairs && settings.shrinking();
    some = Pilot.choose(table.names());
  }

  Sample without(Confounds confounds) {
    Stage stage = start(confounds);
    Confounds removed = confounds;
    boolean evident = Autocorrelations.areEvident(stage.data(), stage.timeline());
    if (evident) {
      removed = splitAtJoins(stage, confounds);
    }
    if (removed.rank() > confounds.rank()) {
      stage = start(removed);
      evident = Autocorrelations.areEvident(stage.data(), stage.timeline());
    }
    Diagnostics.checkLayout(stage.plain(), table.names(), caller);
    if (evident && rows == Rows.INDEPENDENT) {
      caller.warn(
          "autocorrelated-rows",
          "The rows depend on the rows before them, but were taken as independent, so false edges are likely. Use %s.",
          caller.terms().setting(Options.ROWS, Rows.TIME_SERIES));
    }
    Sample sample =
        finish(removed, stage, rows == Rows.TIME_SERIES || (evident && rows == Rows.AUTO), 0);
    // Shrinking a burst can leave so little of a series that the rows seem only sorted.
    boolean sorted =
        sample.rowModel().shrunk() == 0
            && Sample.isOnlySorted(sample.rowModel(), table.rowCount(), rows);
    return modelled && repairs && sample.isTimeSeries() && !sorted
        ? withoutLoudStretches(sample, removed)
        : sample;
  }

  /** Gross spikes go first, since they would hide a series, and a regression would fit them. */
  private Stage start(Confounds confounds) {
    Stage stage = Stage.of(table, confounds);
    Shrinkage shrinkage = new Shrinkage(stage.timeline(), /* series= */ false, table.rowCount());
    return shrinks ? stage.shrunk(shrinkage.ofSpikes(view(stage.plain(), shrinkage))) : stage;
  }

  /**
   * Starts a run at each join, unless they are in doubt, the order of the rows is said to mean
   * nothing, or some column marks the joins and so accounts for them.
   */
  private Confounds splitAtJoins(Stage stage, Confounds confounds) {
    Columns data = stage.data().select(some);
    NavigableSet<Integer> joins = Joins.find(data, stage.timeline());
    if (joins.isEmpty()) {
      return confounds;
    }
    Confounds split = confounds.splitAt(joins);
    boolean splits =
        rows != Rows.INDEPENDENT
            && leavesEveryColumn(split)
            && Joins.areSure(joins, data, stage.timeline());
    Joins.warn(joins, stage.timeline(), splits, caller);
    return splits ? split : confounds;
  }

  private Sample withoutLoudStretches(Sample sample, Confounds confounds) {
    Columns residuals =
        Pilot.fit(sample.data(), some, sample.rowModel().effectiveSize()).residuals(sample.data());
    LoudStretches loud = LoudStretches.of(sample, residuals);
    if (loud.count() == 0) {
      return sample;
    }
    List<double[]> patterns = loud.patterns(sample.plain().select(some));
    Confounds more = confounds.plus(patterns);
    Confounds removed = leavesEveryColumn(more) ? more : confounds;
    loud.warn(removed.rank() - confounds.rank(), caller);
    return finish(removed, start(removed), /* series= */ true, loud.count());
  }

  private boolean leavesEveryColumn(Confounds confounds) {
    return table.rowCount() - confounds.rank() >= Confounds.LEAST_LEFT
        && IntStream.range(0, table.columnCount())
            .noneMatch(j -> confounds.explain(table.column(j)));
  }

  /** Filters a series, and shrinks the rows that are still uneven. */
  private Sample finish(Confounds given, Stage started, boolean series, int loudStretches) {
    int n = table.rowCount();
    Stage stage = started;
    Confounds confounds = started.confounds();
    Timeline timeline = stage.timeline();
    double size =
        series
            ? Autocorrelations.medianEffectiveSize(stage.data(), timeline)
                - confounds.basis().size()
            : n - confounds.rank();
    int order = 0;
    if (series && modelled) {
      Pilot pilot = Pilot.fit(stage.data(), some, size);
      Columns residuals = pilot.residuals(stage.data());
      Spectrum spectrum = Spectrum.of(residuals, timeline);
      Stage white = stage.mapped(Whitener.of(spectrum, n).on(timeline));
      double before = Autocorrelations.medianEffectiveSize(residuals, timeline);
      double after = Autocorrelations.medianEffectiveSize(pilot.residuals(white.data()), timeline);
      // Centring shows in the autocorrelations, so the runs' means are paid for already.
      size = Math.max(before, after) - confounds.basis().size();
      refuseIfShort(size);
      // A band that is flat already can only lose by a filter, which overshoots at its edges.
      if (after > before) {
        stage = white;
        order = spectrum.order();
      }
    }
    if (shrinks) {
      Shrinkage shrinkage = new Shrinkage(timeline, series, size);
      stage = stage.shrunk(shrinkage.ofUnevenRows(view(stage.data(), shrinkage)));
    }
    // In a scan it is motion that correlates otherwise. Among independent samples it is the data.
    if (!series
        && stage.isShrunk()
        && Shrinkage.movesCorrelations(stage.plain().select(some), stage.factors(), timeline)) {
      stage = Stage.of(table, given);
    }
    Rows rows = series ? Rows.TIME_SERIES : Rows.INDEPENDENT;
    int leftOut = timeline.given() - n;
    int shrunk = (int) DoubleStream.of(stage.factors()).filter(factor -> factor < 1).count();
    RowModel model =
        new RowModel(rows, size, order, confounds.rank(), timeline.runs(), leftOut, shrunk, 0);
    double[] factors = stage.factors();
    return new Sample(
        table.names(), stage.data(), stage.plain(), timeline, factors, loudStretches, model);
  }

  /** Clean independent rows reach both rounds of shrinking unchanged, and are whitened once. */
  private Shrinkage.View view(Columns data, Shrinkage shrinkage) {
    if (last == null || !last.data().equals(data) || last.size() != shrinkage.effectiveSize()) {
      last = new Viewed(data, shrinkage.effectiveSize(), shrinkage.view(data.select(some)));
    }
    return last.view();
  }

  private void refuseIfShort(double size) {
    if (size < Confounds.LEAST_LEFT / 2.0) {
      throw Words.refusal(
          "As a time series, the %d rows are worth about %.0f independent ones; at least %d are needed. If the rows are independent, add %s; if they are variables, %s.",
          table.rowCount(),
          Math.max(0, size),
          Confounds.LEAST_LEFT / 2,
          caller.terms().setting(Options.ROWS, Rows.INDEPENDENT),
          caller.terms().transpose());
    }
  }
}
