package org.skipdown.internal.bootstrap;

import java.io.Serializable;
import org.skipdown.graph.EdgeFilter;

/**
 * How the product (replicates × rows)(rows × edges) is cut up. A task is one block of replicates by
 * one stripe of edges, worked through a tile at a time. BLAS results change in the last bits with
 * the shape, so the shapes depend on the problem alone, never on the cluster.
 *
 * @param stack how many nodes' edges go through a tile together; 0 to form each edge's scores
 * @param stripe about how many edges a task has. It has all or none of a node's edges to later
 *     nodes
 */
record Tiling(int rows, int nodes, int replicates, int block, int stack, int tile, int stripe)
    implements Serializable {
  /** The most weights for each row in one product, at which BLAS has reached its rate. */
  private static final int MAX_BLOCK = 1200;

  /** Keeps a tile of a few hundred rows within a core's own cache. */
  private static final int MAX_TILE = 384;

  /** The most multipliers, and the most scores, that a task holds. */
  private static final int MAX_FLOATS = 1 << 22;

  /** Multiplications in a task: enough to outweigh drawing its multipliers and scheduling it. */
  private static final long TASK_WORK = 1L << 34;

  /**
   * Weighting a node's residuals pays only if it has about twice as many edges as there are
   * replicates.
   */
  private static final int NODES_PER_REPLICATE = 4;

  static Tiling of(int rows, int nodes, int replicates) {
    return of(rows, nodes, replicates, 0);
  }

  /** Takes a {@link Scores#cost} too. */
  static Tiling of(int rows, int nodes, int replicates, int cost) {
    int fits = Math.max(1, MAX_FLOATS / rows);
    int block = Math.min(replicates, Math.min(MAX_BLOCK, fits));
    int stack = nodes < NODES_PER_REPLICATE * block ? 0 : Math.min(MAX_BLOCK, fits) / block;
    long wanted = Math.max((stack + 1L) * nodes, TASK_WORK / ((long) rows * (block + cost)));
    int stripe = (int) Math.min(EdgeFilter.ALL.count(nodes), wanted);
    return new Tiling(rows, nodes, replicates, block, stack, Math.min(MAX_TILE, fits), stripe);
  }

  int edges() {
    return (int) EdgeFilter.ALL.count(nodes);
  }

  int tasks() {
    return Math.multiplyExact(blocks(), (edges() + stripe - 1) / stripe);
  }

  int firstReplicate(int task) {
    return task % blocks() * block;
  }

  int replicateCount(int task) {
    return Math.min(block, replicates - firstReplicate(task));
  }

  int firstNode(int task) {
    return nodeAfter((long) (task / blocks()) * stripe);
  }

  int endNode(int task) {
    return firstNode(task + blocks());
  }

  /** Returns the first node with at least so many edges from the nodes before it. */
  private int nodeAfter(long edges) {
    int node = 0;
    for (long before = 0; before < edges && node < nodes - 1; node++) {
      before += nodes - 1 - node;
    }
    return node;
  }

  int blocks() {
    return (replicates + block - 1) / block;
  }
}
