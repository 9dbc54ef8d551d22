package org.skipdown.internal.model.gaussian;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.skipdown.data.Table;
import org.skipdown.graph.Edge;
import org.skipdown.internal.bootstrap.ProductScores;
import org.skipdown.internal.bootstrap.Scores;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.ColumnFit;
import org.skipdown.internal.estimator.Estimate;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.internal.model.Fit;
import org.skipdown.internal.model.Model;
import org.skipdown.internal.model.Panels;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Sample;
import org.skipdown.option.Lambda;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Method;
import org.skipdown.option.Settings;
import org.skipdown.result.NullLaw;

/**
 * The paper's statistic and bootstrap as written, in equation (S.34) and section S.5 of "Adaptive
 * Inferential Method for Monotone Graph Invariants". (S.34) is not symmetric; an edge takes the
 * entry with j &lt; k. The statistic is divided by ΘⱼᵀSⱼ and the bootstrap is not, which is why
 * this method rejects too often.
 */
public final class Published extends GaussianModel {
  /** The grid of cross-validation, which is the paper's own rule, in units of √(log d / n). */
  private static final List<Double> GRID = List.of(1.0, 0.9, 0.8, 0.7, 0.6, 0.5);

  /** √n times the distance of a debiased entry from the level. */
  private record Statistic(double entry, double unit, double rows) implements EdgeStatistic {
    @Override
    public double estimate() {
      return Math.max(-1, Math.min(1, -entry / unit));
    }

    @Override
    public double z(double level, LevelScale scale) {
      double threshold = scale == LevelScale.PRECISION ? level : level * unit;
      return Math.sqrt(rows) * Math.max(0, Math.abs(entry) - threshold);
    }
  }

  /** Θⱼᵀ(XᵢXᵢᵀΘₖ − eₖ), which is YᵢⱼYᵢₖ less entry k of column j. */
  private record RawScores(ProductScores products, List<ColumnFit> fits) implements Scores {
    @Override
    public int nodes() {
      return products.nodes();
    }

    @Override
    public int rows() {
      return products.rows();
    }

    @Override
    public void fill(int from, int to, float[] scores) {
      products.fill(from, to, scores);
      float centre = (float) fits.get(from).column().get(to);
      for (int i = 0; centre != 0 && i < rows(); i++) {
        scores[i] -= centre;
      }
    }

    @Override
    public Scaling scaling() {
      return Scaling.RAW;
    }

    @Override
    public NullLaw nullLaw() {
      return NullLaw.RAW_BOOTSTRAP;
    }
  }

  /**
   * What (S.34) needs.
   *
   * @param y XΘ
   * @param denominators ΘⱼᵀSⱼ
   * @param size the effective number of rows
   */
  private record Debiasing(List<ColumnFit> fits, Columns y, double[] denominators, double size)
      implements Serializable {}

  /** Keeps (S.34) finite for a column that stopped at zero. */
  private static final double TINY = 1e-12;

  /** Returns the Gaussian model under the method that the settings name. */
  public static Model orCalibrated(Settings settings) {
    return settings.method() == Method.PUBLISHED ? new Published() : new GaussianModel();
  }

  /** The paper has no guard against a small penalty. */
  @Override
  public Fit checkedFit(
      Table table, Confounds confounds, Settings settings, Engine engine, Caller caller) {
    return fit(table, confounds, settings, engine, caller);
  }

  @Override
  Settings penalised(Settings settings, Sample sample) {
    List<Double> grid =
        Estimate.penalties(GRID, sample.names().size(), sample.rowModel().effectiveSize());
    return Estimate.given(settings).isEmpty()
        ? settings.withLambda(new Lambda.CrossValidated(grid))
        : settings;
  }

  @Override
  Fit test(Proposal of, Settings settings, Engine engine, Caller caller) {
    caller.warn(
        "published-method",
        "The published method is for comparison: its bounds often hold less often than they say. Use %s for results to rely on.",
        caller.terms().setting(Options.METHOD, Method.CALIBRATED));
    return fit(of.rows().sample(), of.covariance(), of.estimate(), engine);
  }

  private static Fit fit(Sample sample, Covariance covariance, Estimate estimate, Engine engine) {
    int d = covariance.size();
    Columns y = Columns.of(sample.data().rows(), d, j -> sample.data().times(estimate.column(j)));
    double[] denominators = new double[d];
    for (int j = 0; j < d; j++) {
      SparseVector column = estimate.column(j);
      for (int m = 0; m < column.size(); m++) {
        denominators[j] += column.values()[m] * covariance.get(j, column.indices()[m]);
      }
      denominators[j] = Math.max(TINY, denominators[j]);
    }
    Debiasing debiasing =
        new Debiasing(estimate.fits(), y, denominators, sample.rowModel().effectiveSize());
    return new Fit(
        Panels.candidates(engine, debiasing, d, Published::test),
        new RawScores(new ProductScores(y.toFloats()), estimate.fits()),
        estimate,
        () -> Panels.symmetric(d, (from, to) -> debiased(debiasing, from, to)),
        sample.rowModel());
  }

  private static double entry(Debiasing debiasing, int j, int k, double product) {
    double correction = product - debiasing.fits().get(j).column().get(k);
    return debiasing.fits().get(k).column().get(j) - correction / debiasing.denominators()[j];
  }

  private static double[][] debiased(Debiasing debiasing, int from, int to) {
    double[][] panel = debiasing.y().meanProducts(from, to, to);
    for (int k = from; k < to; k++) {
      for (int j = 0; j <= k; j++) {
        panel[k - from][j] = entry(debiasing, j, k, panel[k - from][j]);
      }
    }
    return panel;
  }

  private static List<Candidate> test(Debiasing debiasing, int from, int to) {
    double[][] debiased = debiased(debiasing, from, to);
    double[] variance = new double[to];
    double[] diagonal = new double[to];
    Arrays.setAll(variance, j -> debiasing.y().meanProduct(j, j));
    Arrays.setAll(diagonal, j -> Math.max(TINY, entry(debiasing, j, j, variance[j])));
    double floor = Candidate.floor(debiasing.fits().size());
    List<Candidate> candidates = new ArrayList<>();
    for (int k = from; k < to; k++) {
      for (int j = 0; j < k; j++) {
        double entry = debiased[k - from][j];
        if (debiasing.size() * entry * entry >= floor * floor * variance[j] * variance[k]) {
          double unit = Math.sqrt(diagonal[j] * diagonal[k]);
          candidates.add(
              new Candidate(new Edge(j, k), new Statistic(entry, unit, debiasing.size())));
        }
      }
    }
    return candidates;
  }
}
