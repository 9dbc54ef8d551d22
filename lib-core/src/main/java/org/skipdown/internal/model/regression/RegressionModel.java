package org.skipdown.internal.model.regression;

import java.util.List;
import org.skipdown.data.Table;
import org.skipdown.internal.bootstrap.ProductScores;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.ColumnFit;
import org.skipdown.internal.estimator.Estimate;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.internal.model.Fit;
import org.skipdown.internal.model.IndependentRows;
import org.skipdown.internal.model.Model;
import org.skipdown.internal.model.Panels;
import org.skipdown.internal.model.SparsityCheck;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.SampleCovariance;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.text.Words;
import org.skipdown.option.ColumnType;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Settings;
import org.skipdown.result.RowModel;
import org.skipdown.result.Sparsity;

/**
 * The Ising model and the mixed one (Yang, Baker, Ravikumar, Allen and Liu, 2014). An edge is a
 * coefficient that is not zero in the regressions of both its ends. Confounds are terms of every
 * regression.
 */
public final class RegressionModel implements Model {
  /** A binary column is rare if one of its values occurs fewer times than this. */
  private static final int RARE = 10;

  @Override
  public Table usable(Table table, Confounds confounds, Settings settings, Caller caller) {
    confounds.requireLongRuns(settings.model(), caller.terms());
    ColumnTypes.checkNames(table, settings.columnTypes(), caller.terms());
    return Model.super.usable(table, confounds, settings, caller);
  }

  @Override
  public Fit fit(
      Table table, Confounds confounds, Settings settings, Engine engine, Caller caller) {
    int d = table.columnCount();
    boolean ising = settings.model() == ModelKind.ISING;
    List<ColumnType> types =
        ising
            ? ColumnTypes.allBinary(table, caller.terms())
            : ColumnTypes.of(table, settings.columnTypes(), caller.terms());
    if (!ising) {
      ColumnTypes.warnOfRatings(table, types, settings.columnTypes(), caller);
    }
    RowModel rowModel = IndependentRows.assume(table, confounds, settings, caller);
    DesignMatrix design = DesignMatrix.of(table, types, confounds);
    double lambda = Estimate.penalty(settings, d, rowModel.effectiveSize());
    Network network = Network.fit(settings.model(), design, lambda, engine);
    List<ColumnFit> fits = network.nodes().stream().map(Network.Node::sparse).toList();
    Estimate estimate = new Estimate(lambda, rowModel.effectiveSize(), fits);
    estimate.warn(table.names(), caller);
    int[] rare = Indices.where(d, j -> isRare(design.responses().get(j)));
    if (rare.length > 0) {
      caller.warn(
          "rare-column",
          "One of the two values occurs fewer than %d times in %s. So few rows can show only the"
              + " strongest edges, and strengths are rough.",
          RARE,
          Words.columns(table.names(), rare));
    }
    int[] separated = Indices.where(d, j -> network.nodes().get(j).separated());
    if (separated.length > 0) {
      caller.warn(
          "separated-column",
          "Other columns predict %s without error, in some rows or all. The strengths of those"
              + " edges have no finite estimate, so a weak prior holds them, and edges may be"
              + " missing. Leave out columns derived from others%s.",
          Words.columns(table.names(), separated),
          caller.terms().byExcluding());
    }
    List<Candidate> candidates = Panels.candidates(engine, network, d, Network::test);
    Fit sparse =
        new Fit(
            candidates,
            new ProductScores(network.residuals().toFloats()),
            estimate,
            () -> network.debiased(candidates),
            rowModel,
            ising ? List.of() : types,
            null,
            null,
            Sparsity.UNCHECKED);
    // Plain correlations show a leak well enough, whatever the columns' types.
    Covariance covariance =
        new SampleCovariance(
            Columns.of(table.rowCount(), d, j -> confounds.removeFrom(table.column(j))));
    List<int[]> neighbours =
        Indices.map(d, j -> design.neighbours(network.nodes().get(j).grown().indices()));
    return SparsityCheck.of(
        sparse,
        covariance,
        neighbours,
        own -> FullRegressions.of(settings.model(), design, engine).map(own::confirmedBy),
        engine);
  }

  private static boolean isRare(Response response) {
    double share = Math.min(response.mean(), 1 - response.mean());
    return response.type() == ColumnType.BINARY
        && Math.round(share * response.values().length) < RARE;
  }
}
