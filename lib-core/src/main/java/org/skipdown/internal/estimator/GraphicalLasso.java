package org.skipdown.internal.estimator;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.ColumnFit.Status;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.DisjointSets;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.text.Words;
import org.skipdown.option.EstimatorKind;

/**
 * The graphical lasso (Friedman, Hastie and Tibshirani, 2008): Θ maximises log det Θ − tr SΘ −
 * λ‖Θ‖₁, the diagonal included. It is zero between the connected blocks of |Sⱼₖ| &gt; λ (Mazumder
 * and Hastie, 2012), so each block is a problem of its own, with a dense W = Θ⁻¹ of its own size.
 */
record GraphicalLasso(Terms terms) implements Estimator {
  /** The W of a block this large takes 200 MB. */
  private static final int MAX_BLOCK = 5000;

  /** Small blocks share a task until it has this many nodes. */
  private static final int TASK_NODES = 64;

  private static final int MAX_SWEEPS = 500;
  private static final double TOLERANCE = 20 * Lasso.TOLERANCE;

  /** A block that does not converge is tried again at this multiple of its penalty. */
  private static final double RETREAT = 1.25;

  private record Problem(Covariance covariance, List<List<int[]>> blocksByTask, double lambda)
      implements Serializable {}

  @Override
  public List<ColumnFit> fit(Covariance covariance, double lambda, Engine engine) {
    List<List<int[]>> tasks = new ArrayList<>();
    int nodes = TASK_NODES;
    List<int[]> blocks = blocks(covariance, lambda, engine);
    for (int[] block : blocks) {
      refuseLarge(block, lambda);
      if (nodes + block.length > TASK_NODES) {
        tasks.add(new ArrayList<>());
        nodes = 0;
      }
      tasks.get(tasks.size() - 1).add(block);
      nodes += block.length;
    }
    Problem problem = new Problem(covariance, tasks, lambda);
    List<ColumnFit> inBlockOrder =
        engine.map("Fitting blocks", problem, tasks.size(), GraphicalLasso::fitBlocks).stream()
            .flatMap(Arrays::stream)
            .toList();
    int[] order = blocks.stream().flatMapToInt(Arrays::stream).toArray();
    ColumnFit[] fits = new ColumnFit[order.length];
    for (int m = 0; m < order.length; m++) {
      fits[order[m]] = inBlockOrder.get(m);
    }
    return List.of(fits);
  }

  private void refuseLarge(int[] block, double lambda) {
    if (block.length > MAX_BLOCK) {
      throw Words.refusal(
          "At lambda %.3g the graphical lasso must fit %d columns as one block; the limit is %d."
              + " Use %s, which fits each column on its own.",
          lambda, block.length, MAX_BLOCK, terms.setting(Options.ESTIMATOR, EstimatorKind.CLIME));
    }
  }

  /** Returns the connected blocks of the thresholded covariance, in order of their first nodes. */
  static List<int[]> blocks(Covariance covariance, double lambda, Engine engine) {
    int d = covariance.size();
    DisjointSets all = new DisjointSets(d);
    // A task returns a forest, so that no more than d links come back from it.
    Engine.Task<Covariance, int[]> forest =
        (shared, task) -> {
          DisjointSets some = new DisjointSets(d);
          for (int k = task * TASK_NODES; k < Math.min(d, (task + 1) * TASK_NODES); k++) {
            double[] column = shared.column(k);
            for (int j = 0; j < k; j++) {
              if (Math.abs(column[j]) > lambda) {
                some.join(j, k);
              }
            }
          }
          return IntStream.range(0, d).map(some::root).toArray();
        };
    ObjIntConsumer<int[]> join =
        (root, task) -> IntStream.range(0, d).forEach(j -> all.join(j, root[j]));
    engine.run("Finding blocks", covariance, (d + TASK_NODES - 1) / TASK_NODES, forest, join);
    Map<Integer, IntStream.Builder> blocks = new LinkedHashMap<>();
    for (int j = 0; j < d; j++) {
      blocks.computeIfAbsent(all.root(j), unused -> IntStream.builder()).add(j);
    }
    return blocks.values().stream().map(block -> block.build().toArray()).toList();
  }

  private static ColumnFit[] fitBlocks(Problem problem, int task) {
    List<ColumnFit> fits = new ArrayList<>();
    for (int[] block : problem.blocksByTask().get(task)) {
      double lambda = problem.lambda();
      List<ColumnFit> solution = solve(problem.covariance(), block, lambda, Status.SOLVED);
      // This ends: from a penalty of 1 the solution is diagonal.
      while (solution == null) {
        lambda *= RETREAT;
        solution = solve(problem.covariance(), block, lambda, Status.UNCONVERGED);
      }
      fits.addAll(solution);
    }
    return fits.toArray(ColumnFit[]::new);
  }

  /** Returns a block's columns, or null if W does not settle or is not positive definite. */
  private static @Nullable List<ColumnFit> solve(
      Covariance covariance, int[] block, double lambda, Status status) {
    int size = block.length;
    double[][] w = new double[size][];
    SparseVector[] betas = new SparseVector[size];
    for (int j = 0; j < size; j++) {
      w[j] = Lasso.gather(covariance.column(block[j]), block);
      w[j][j] += lambda;
      betas[j] = Lasso.ZERO;
    }
    double change = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MAX_SWEEPS && change > TOLERANCE; sweep++) {
      change = 0;
      for (int j = 0; j < size; j++) {
        double[] target = Lasso.gather(covariance.column(block[j]), block);
        SparseVector beta = Lasso.solve(k -> w[k], target, j, lambda, betas[j]);
        if (beta == null) {
          return null;
        }
        betas[j] = beta;
        change = Math.max(change, replaceColumn(w, j, beta));
      }
    }
    List<ColumnFit> fits = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      double variance = w[j][j] - betas[j].dot(w[j]);
      if (!(variance > 0 && change <= TOLERANCE)) {
        return null;
      }
      int[] nodes = Arrays.stream(betas[j].indices()).map(k -> block[k]).toArray();
      SparseVector beta = new SparseVector(nodes, betas[j].values());
      fits.add(ColumnFit.ofRegression(block[j], beta, variance, lambda, status));
    }
    return fits;
  }

  /** Sets row and column j of W to Wβ, but for the diagonal, and returns the largest change. */
  private static double replaceColumn(double[][] w, int j, SparseVector beta) {
    double[] column = new double[w.length];
    for (int m = 0; m < beta.size(); m++) {
      Vectors.addMultiple(beta.values()[m], w[beta.indices()[m]], column);
    }
    column[j] = w[j][j];
    double change = 0;
    for (int k = 0; k < w.length; k++) {
      change = Math.max(change, Math.abs(column[k] - w[j][k]));
      w[k][j] = column[k];
    }
    w[j] = column;
    return change;
  }
}
