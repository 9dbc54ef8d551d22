package org.skipdown.internal.model.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.skipdown.graph.Edge;
import org.skipdown.internal.engine.Blocks;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.ColumnFit;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.internal.model.MinimumStatistic;
import org.skipdown.internal.model.Panels;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Neighbourhood;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.ColumnType;
import org.skipdown.option.LevelScale;
import org.skipdown.option.ModelKind;

/**
 * Every node's regression, and the edge statistics that follow. As in the Gaussian model, the lasso
 * only proposes neighbourhoods, which are refitted as proposed and as grown by forward steps.
 *
 * <p>A pair is tested given both its neighbourhoods, with each end as the outcome. It takes the
 * weakest of the four statistics, which holds if any one of those regressions is right.
 *
 * @param residuals those of the grown regressions, standardised
 */
record Network(ModelKind kind, DesignMatrix design, List<Node> nodes, Columns residuals)
    implements Serializable {
  /** Neighbours that leave less than this share of a node's variance determine it. */
  private static final double DETERMINED = 1e-6;

  /** Below this z one statistic is accurate enough, and most candidates need no other. */
  private static final double WEAK = 1.9;

  /** The ridge holds a coefficient if it supplies this share of the information on it. */
  private static final double HELD = 0.02;

  /**
   * One node's fits.
   *
   * @param separated whether its neighbours predict it without error, in all rows or in some
   */
  record Node(ColumnFit sparse, SparseVector proposed, SparseVector grown, boolean separated)
      implements Serializable {}

  static Network fit(ModelKind kind, DesignMatrix design, double lambda, Engine engine) {
    int d = design.nodes();
    List<Node> nodes =
        Blocks.map(engine, "Fitting columns", design, d, (shared, j) -> fitNode(shared, j, lambda));
    IntFunction<double[]> residuals =
        j -> {
          SparseVector beta = nodes.get(j).grown();
          return Vectors.standardised(
              design.evaluate(j, beta.indices(), beta.values()).residuals());
        };
    return new Network(kind, design, nodes, Columns.of(design.rows(), d, residuals));
  }

  private static Node fitNode(DesignMatrix design, int node, double lambda) {
    ColumnFit sparse = SparseRegression.fit(design, node, lambda);
    int rows = design.rows() - design.fixed() + 1;
    int[] support = Neighbourhood.support(node, sparse.column(), rows);
    Regression proposed = Regression.fit(design, node, support, design.start(node));
    Regression grown = proposed.grown(Neighbourhood.maxSize(rows));
    return new Node(sparse, proposed.coefficients(), grown.coefficients(), isSeparated(grown));
  }

  /** Where outcomes are separated, a coefficient grows until only the ridge holds it. */
  static boolean isSeparated(Regression fit) {
    Response response = fit.response();
    if (response.type() == ColumnType.CONTINUOUS) {
      return fit.dispersion() < DETERMINED;
    }
    int size = fit.terms().length;
    for (int m = 1; m < size; m++) {
      boolean held = response.ridge() * fit.information().inverseAt(m) > HELD;
      if (held && Math.abs(fit.coefficients().values()[m]) > 1) {
        return true;
      }
    }
    return false;
  }

  /** Tests the pairs j &lt; k of a panel of columns k: neighbours, and those left correlated. */
  List<Candidate> test(int from, int to) {
    double floor = Candidate.floor(design.nodes());
    double screen = Tails.correlationOfZ(floor, design.rows() - 2);
    double[][] correlations = residuals.meanProducts(from, to, to);
    List<Candidate> candidates = new ArrayList<>();
    for (int k = from; k < to; k++) {
      for (int j = 0; j < k; j++) {
        if (Math.abs(correlations[k - from][j]) >= screen || areNeighbours(j, k)) {
          candidates.add(new Candidate(new Edge(j, k), statistic(j, k)));
        }
      }
    }
    return candidates;
  }

  private boolean areNeighbours(int j, int k) {
    return nodes.get(j).grown().get(k) != 0 || nodes.get(k).grown().get(j) != 0;
  }

  private EdgeStatistic statistic(int j, int k) {
    int[] grown = given(j, nodes.get(j).grown(), k, nodes.get(k).grown());
    EdgeStatistic forward = directed(j, k, grown);
    if (forward.z(0, LevelScale.PARTIAL_CORRELATION) < WEAK) {
      return forward;
    }
    EdgeStatistic first = new MinimumStatistic(forward, directed(k, j, grown));
    int[] proposed = given(j, nodes.get(j).proposed(), k, nodes.get(k).proposed());
    return proposed.length == grown.length
        ? first
        : new MinimumStatistic(
            first, new MinimumStatistic(directed(j, k, proposed), directed(k, j, proposed)));
  }

  private int[] given(int j, SparseVector first, int k, SparseVector second) {
    return Neighbourhood.union(
        j, design.neighbours(first.indices()), k, design.neighbours(second.indices()));
  }

  private EdgeStatistic directed(int outcome, int added, int[] given) {
    Regression without = Regression.fit(design, outcome, given, nodes.get(outcome).grown());
    NestedRegressions step = NestedRegressions.of(without, added);
    return kind == ModelKind.ISING ? step.coupling() : step.generalised();
  }

  /**
   * Returns a matrix in the form of a precision matrix with a unit diagonal: the strengths with
   * their signs changed. A pair that was not tested has the first-order estimate from its
   * residuals.
   */
  double[][] debiased(List<Candidate> candidates) {
    int d = design.nodes();
    double[] spread = Vectors.of(d, this::spinSpread);
    double[][] matrix = Panels.symmetric(d, (from, to) -> residuals.meanProducts(from, to, to));
    for (int k = 0; k < d; k++) {
      for (int j = 0; j < d; j++) {
        double r = matrix[k][j];
        double strength = kind == ModelKind.ISING ? Math.tanh(r / (spread[j] * spread[k])) : r;
        matrix[k][j] = j == k ? 1 : -strength;
      }
    }
    for (Candidate candidate : candidates) {
      Edge edge = candidate.edge();
      matrix[edge.from()][edge.to()] = -candidate.statistic().estimate();
      matrix[edge.to()][edge.from()] = -candidate.statistic().estimate();
    }
    return matrix;
  }

  /** Returns the standard deviation of a binary node, as a spin of ±1, given its neighbours. */
  private double spinSpread(int node) {
    SparseVector beta = nodes.get(node).grown();
    double[] weights = design.evaluate(node, beta.indices(), beta.values()).weights();
    return 2 * Math.sqrt(Arrays.stream(weights).sum() / weights.length);
  }
}
