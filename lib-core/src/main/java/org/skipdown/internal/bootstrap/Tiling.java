package org.skipdown.internal.bootstrap;

import java.io.Serializable;

/**
 * How the product (replicates × rows)(rows × edges) is cut up. A task is one block of replicates by
 * one stripe of edges, worked through a tile at a time. BLAS results change in the last bits with
 * the shape, so the shapes depend on the problem alone, never on the cluster.
 */
record Tiling(int rows, int edges, int replicates, int block, int tile, int stripe)
    implements Serializable {
  private static final int MAX_BLOCK = 1000;
  private static final int MAX_TILE = 1024;

  /** The most multipliers, and the most scores, that a task holds. */
  private static final int MAX_FLOATS = 1 << 23;

  /** Multiplications in a task: enough to outweigh drawing its multipliers and scheduling it. */
  private static final long TASK_WORK = 1L << 33;

  static Tiling of(int rows, int nodes, int replicates) {
    int edges = (int) ((long) nodes * (nodes - 1) / 2);
    int fits = Math.max(1, MAX_FLOATS / rows);
    int block = Math.min(replicates, Math.min(MAX_BLOCK, fits));
    int tile = Math.min(edges, Math.min(MAX_TILE, fits));
    long tiles = Math.max(8, TASK_WORK / ((long) rows * block * tile));
    return new Tiling(rows, edges, replicates, block, tile, (int) Math.min(edges, tiles * tile));
  }

  int tasks() {
    return Math.multiplyExact(blocks(), (edges + stripe - 1) / stripe);
  }

  int firstReplicate(int task) {
    return task % blocks() * block;
  }

  int replicateCount(int task) {
    return Math.min(block, replicates - firstReplicate(task));
  }

  /** Returns the position of a task's first edge, in the order (0, 1), (0, 2), …, (1, 2), …. */
  int firstEdge(int task) {
    return task / blocks() * stripe;
  }

  int edgeCount(int task) {
    return Math.min(stripe, edges - firstEdge(task));
  }

  private int blocks() {
    return (replicates + block - 1) / block;
  }
}
