package org.skipdown.internal.model.latent;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.skipdown.data.Table;
import org.skipdown.internal.check.MissingCells;
import org.skipdown.internal.check.MissingCodes;
import org.skipdown.internal.check.RankCheck;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.Estimate;
import org.skipdown.internal.estimator.Inverse;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.model.Fit;
import org.skipdown.internal.model.IndependentRows;
import org.skipdown.internal.model.MinimumStatistic;
import org.skipdown.internal.model.Model;
import org.skipdown.internal.model.PartialCorrelation;
import org.skipdown.internal.model.gaussian.Assumptions;
import org.skipdown.internal.model.gaussian.GaussianRows.Shape;
import org.skipdown.internal.model.regression.ColumnTypes;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Autocorrelations;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.text.Words;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.Sparsity;

/**
 * Normal rows that are seen only in part: ratings show the interval that a value lies in, and
 * missing cells show nothing. An edge is a partial correlation of the normal values that is not
 * zero. It is the ordinal model, and the Gaussian one for a table with missing cells.
 */
public final class LatentModel implements Model {
  /** Rows that are worth less than this share of their number are a series, not merely sorted. */
  private static final double SERIES = 0.9;

  /** Fewer complete rows for each column could make a combination of ratings constant by chance. */
  private static final int ROWS_FOR_RANK = 5;

  @Override
  public Table usable(Table table, Confounds confounds, Settings settings, Caller caller) {
    if (settings.model() == ModelKind.ORDINAL) {
      confounds.requireLongRuns(settings.model(), caller.terms());
    }
    ColumnTypes.checkNames(table, settings.columnTypes(), caller.terms());
    return Model.super.usable(table, confounds, settings, caller);
  }

  /** Returns what a usable table tells of its normal values, if that is enough. */
  static LatentTable checked(Table table, Confounds confounds, Settings settings, Caller caller) {
    Terms terms = caller.terms();
    String choice =
        settings.model() == ModelKind.ORDINAL
            ? terms.setting(Options.MODEL, ModelKind.ORDINAL)
            : terms.imputing();
    RowsNeeded.checkShape(table, confounds, choice, terms);
    if (settings.model() == ModelKind.ORDINAL) {
      MissingCodes.checkRatings(table, caller);
    }
    LatentTable latent = LatentTable.of(table, confounds, settings);
    RowsNeeded.checkCells(latent, terms);
    checkRank(table, caller);
    long missing = latent.margins().stream().mapToLong(each -> each.missing().length).sum();
    if (missing > 0) {
      checkIndependent(MissingCells.patched(table), confounds, settings, caller);
      caller.warn(
          MissingCells.IMPUTED,
          "Imputed %s (%.2g%% of all). The bounds assume that whether a cell is missing may depend on the cells that its row has, but not on the missing value itself.",
          Words.count(missing, "missing cell"),
          100.0 * missing / table.rowCount() / table.columnCount());
    }
    return latent;
  }

  /** Looks in the complete rows for a total, which the normal values behind ratings would hide. */
  private static void checkRank(Table table, Caller caller) {
    int[] rows = MissingCells.completeRows(table);
    if (rows.length < Math.min(table.rowCount(), ROWS_FOR_RANK * table.columnCount())) {
      return;
    }
    IntFunction<double[]> column = j -> Vectors.gather(table.column(j), rows, rows.length);
    int[] varied = Indices.where(table.columnCount(), j -> !Vectors.isConstant(column.apply(j)));
    if (varied.length > 1) {
      Table complete =
          Table.ofColumns(
              IntStream.of(varied).mapToObj(table.names()::get).toList(),
              IntStream.of(varied).mapToObj(column).toArray(double[][]::new));
      if (!RankCheck.passes(complete, caller)) {
        throw LatentChain.collinear();
      }
    }
  }

  /** A series' missing cells would be drawn as if its rows were unrelated. */
  private static void checkIndependent(
      Table patched, Confounds confounds, Settings settings, Caller caller) {
    Terms terms = caller.terms();
    int n = patched.rowCount();
    Columns data =
        Columns.of(n, patched.columnCount(), j -> confounds.removeFrom(patched.column(j)));
    if (settings.rows() != Rows.AUTO || !Autocorrelations.areEvident(data, confounds.timeline())) {
      return;
    }
    String advice =
        Words.format(
            "%s is for independent rows. For a time series, %s. If the rows are independent and only sorted, add %s.",
            terms.imputing(),
            terms.dropIncomplete(),
            terms.setting(Options.ROWS, Rows.INDEPENDENT));
    if (Autocorrelations.medianEffectiveSize(data, confounds.timeline()) < SERIES * n) {
      throw Words.refusal("The rows look like a time series, and %s", advice);
    }
    caller.warn(
        "autocorrelated-rows", "The rows resemble their neighbours a little, and %s", advice);
  }

  @Override
  public Fit fit(
      Table table, Confounds confounds, Settings settings, Engine engine, Caller caller) {
    LatentTable latent = checked(table, confounds, settings, caller);
    if (table.isComplete()) {
      IndependentRows.warnOfSeries(table, confounds, settings, caller);
    }
    Function<LatentTable, Fit> sampled =
        each ->
            fit(Chains.settle(each, settings.seed(), engine, caller.terms()), confounds, settings);
    if (settings.model() == ModelKind.ORDINAL) {
      return sampled.apply(latent);
    }
    List<Shape> shapes =
        Indices.map(table.columnCount(), j -> Shape.of(MissingCells.present(table.column(j))));
    Assumptions.checkIncomplete(table.names(), shapes, table.rowCount(), caller);
    IntPredicate far = j -> Assumptions.isFarFromNormal(shapes.get(j), table.rowCount());
    Fit fit = sampled.apply(latent);
    if (IntStream.range(0, shapes.size()).noneMatch(far)) {
      return fit;
    }
    // As in a complete table, an edge must also hold among the normal scores of skewed columns.
    LatentTable scored =
        LatentTable.of(
            table,
            confounds,
            j -> far.test(j) ? Margin.Seen.scored(table.column(j)) : latent.margins().get(j));
    return fit.checkedBy(sampled.apply(scored), MinimumStatistic::new);
  }

  private static Fit fit(Chains chains, Confounds confounds, Settings settings) {
    LatentTable latent = chains.table();
    LatentPartials pairs = LatentPartials.of(chains);
    int n = latent.rows();
    int p = latent.width();
    double freedom = pairs.typicalFreedom();
    double size = freedom * (n - confounds.rank()) / (n - p);
    Estimate estimate = new Estimate(0, size, Inverse.fits(pairs.precision()));
    Outlook.Typical typical =
        growth -> new PartialCorrelation(0, freedom * (growth * n - p) / (n - p), 1);
    return new Fit(
        pairs.candidates(),
        pairs.resampling(),
        estimate,
        estimate::toDense,
        IndependentRows.worth(size, confounds),
        settings.model() == ModelKind.ORDINAL ? latent.types() : List.of(),
        pairs,
        new Outlook(latent.nodes(), n, typical),
        Sparsity.NOT_NEEDED);
  }
}
