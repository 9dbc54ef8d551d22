package org.skipdown.internal.numeric;

import java.io.Serializable;
import java.util.Arrays;

/** A node's least-squares regression on some other nodes, without shrinkage. */
public record Neighbourhood(int node, int[] members, double[] coefficients, double residualVariance)
    implements Serializable {

  /** A limit on cost, equal to that on the support of an estimator's column. */
  private static final int MAX_SIZE = 128;

  /**
   * A forward step must gain this many times log d: the risk inflation criterion of Foster and
   * George (1994), which the best of d unrelated nodes seldom reaches.
   */
  private static final double PENALTY_PER_LOG_NODE = 2;

  /** Regresses a node on the support of its estimated column, or on the largest part of that. */
  public static Neighbourhood refit(
      Covariance covariance, int node, SparseVector column, double rows) {
    return regress(covariance, node, support(node, column, rows));
  }

  /** Returns the other nodes in an estimated column, largest first, as many as the rows allow. */
  public static int[] support(int node, SparseVector column, double rows) {
    int[] nodes = column.indices();
    return Indices.ascending(
            nodes.length, m -> nodes[m] != node, m -> -Math.abs(column.values()[m]))
        .limit(maxSize(rows))
        .map(m -> nodes[m])
        .toArray();
  }

  /** Returns what the test of j and k conditions on: the neighbours of either, less the two. */
  public static int[] union(int j, int[] first, int k, int[] second) {
    int[] union = new int[first.length + second.length];
    int size = 0;
    for (int member : first) {
      if (member != k) {
        union[size++] = member;
      }
    }
    int fromFirst = size;
    for (int member : second) {
      int m = 0;
      while (m < fromFirst && union[m] != member) {
        m++;
      }
      if (m == fromFirst && member != j) {
        union[size++] = member;
      }
    }
    return Arrays.copyOf(union, size);
  }

  /** Two neighbourhoods together leave at least half of the degrees of freedom. */
  public static int maxSize(double rows) {
    return (int) Math.min(MAX_SIZE, (rows - 2) / 4);
  }

  private static Neighbourhood regress(Covariance covariance, int node, int[] others) {
    Regressors regressors = new Regressors(covariance, others.length);
    for (int other : others) {
      regressors.add(other);
    }
    double[] projection = regressors.project(node);
    double[] coefficients = regressors.coefficients(projection);
    double residual = regressors.residual(node, projection);
    return new Neighbourhood(node, regressors.members(), coefficients, residual);
  }

  /**
   * Adds the node with the largest partial correlation, again and again, while its likelihood ratio
   * statistic exceeds 2 log d. Each step costs O(d × size).
   */
  public Neighbourhood grown(Covariance covariance, double rows) {
    int d = covariance.size();
    int[] chosen = Arrays.copyOf(members, Math.max(members.length, maxSize(rows)));
    double[][] directions = new double[chosen.length][];
    // What the chosen nodes leave of each node's variance, and of its covariance with this one.
    double[] variance = new double[d];
    Arrays.fill(variance, 1);
    double[] cross = covariance.column(node).clone();
    int size = 0;
    for (; size < chosen.length && variance[node] > Regressors.COLLINEAR; size++) {
      if (size >= members.length) {
        int best = bestStep(variance, cross);
        double square =
            best < 0 ? 0 : cross[best] * cross[best] / (variance[best] * variance[node]);
        if (-(rows - size - 2) * Math.log1p(-Math.min(1, square))
            <= PENALTY_PER_LOG_NODE * Math.log(d)) {
          break;
        }
        chosen[size] = best;
      }
      double[] direction = covariance.column(chosen[size]).clone();
      for (int m = 0; m < size; m++) {
        Vectors.addMultiple(-directions[m][chosen[size]], directions[m], direction);
      }
      double scale = 1 / Math.sqrt(Math.max(Regressors.COLLINEAR, variance[chosen[size]]));
      for (int k = 0; k < d; k++) {
        direction[k] *= scale;
        variance[k] -= direction[k] * direction[k];
      }
      Vectors.addMultiple(-direction[node], direction, cross);
      directions[size] = direction;
    }
    return size <= members.length ? this : regress(covariance, node, Arrays.copyOf(chosen, size));
  }

  private int bestStep(double[] variance, double[] cross) {
    int best = -1;
    double bestGain = 0;
    for (int k = 0; k < cross.length; k++) {
      double square = cross[k] * cross[k];
      if (square > bestGain * variance[k] && k != node && variance[k] > Regressors.COLLINEAR) {
        best = k;
        bestGain = square / variance[k];
      }
    }
    return best;
  }

  /** Drops the last members until some variance is left, as an indefinite matrix may require. */
  public Neighbourhood definite(Covariance covariance) {
    return isCollinear()
        ? regress(covariance, node, Arrays.copyOf(members, members.length - 1)).definite(covariance)
        : this;
  }

  /** Returns whether the node is an exact combination of its neighbours. */
  public boolean isCollinear() {
    return !(residualVariance > Regressors.COLLINEAR);
  }

  /** Returns the column b of the precision matrix that solves S[N, N] b = e. */
  public SparseVector precisionColumn() {
    int[] indices = Arrays.copyOf(members, members.length + 1);
    double[] values =
        Vectors.of(
            indices.length, m -> (m < members.length ? -coefficients[m] : 1) / residualVariance);
    indices[members.length] = node;
    return new SparseVector(indices, values);
  }
}
