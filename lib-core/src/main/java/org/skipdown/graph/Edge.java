package org.skipdown.graph;

import java.io.Serializable;

/** An undirected edge between nodes numbered from 0, with {@code from < to}. */
public record Edge(int from, int to) implements Comparable<Edge>, Serializable {
  public Edge {
    if (from < 0 || from >= to) {
      throw new IllegalArgumentException("An edge needs 0 <= from < to: " + from + ", " + to);
    }
  }

  /** Returns the edge between two nodes given in either order. */
  public static Edge between(int a, int b) {
    return new Edge(Math.min(a, b), Math.max(a, b));
  }

  @Override
  public int compareTo(Edge other) {
    return from != other.from ? Integer.compare(from, other.from) : Integer.compare(to, other.to);
  }
}
