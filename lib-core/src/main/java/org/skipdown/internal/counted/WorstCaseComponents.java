package org.skipdown.internal.counted;

import java.util.ArrayList;
import java.util.List;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.DisjointSets;

/**
 * The most that false edges can do to connectivity. With the certain edges contracted, the others
 * are packed into disjoint forests. If r forests hold s edges and k are deleted, one of them keeps
 * (s − k) / r, each of which removes a component. With r = 1 this charges every false edge as a
 * bridge; a larger r charges less where many weak edges back each other up.
 */
final class WorstCaseComponents implements WorstCase {

  /** A limit on cost. Fewer forests can only weaken the bound. */
  private static final int MOST_FORESTS = 32;

  private final List<Edge> edges;
  private final int nodes;
  private final List<DisjointSets> forests = new ArrayList<>();

  /** The forest of each packed edge; {@link #MOST_FORESTS} for one that fitted none. */
  private final int[] forestOf;

  private DisjointSets contracted;
  private int contractedEdges;
  private int components;
  private int packed;

  WorstCaseComponents(List<Edge> edges, int nodes) {
    this.edges = edges;
    this.nodes = nodes;
    forestOf = new int[edges.size()];
    contracted = new DisjointSets(nodes);
    components = nodes;
  }

  @Override
  public int survives(int certain, int taken, FalseEdgeLimit limit, int known) {
    if (certain != contractedEdges) {
      contract(certain);
    }
    int[] sizes = new int[MOST_FORESTS + 1];
    for (int i = certain; i < taken; i++) {
      if (i == packed) {
        forestOf[packed++] = pack(edges.get(i));
      }
      sizes[forestOf[i]]++;
    }
    int kept = 0;
    int spare = -limit.most();
    for (int r = 1; r <= forests.size(); r++) {
      spare += sizes[r - 1];
      kept = Math.max(kept, (spare + r - 1) / r);
    }
    return components - kept;
  }

  private void contract(int certain) {
    contracted = new DisjointSets(nodes);
    components = nodes;
    for (Edge edge : edges.subList(0, certain)) {
      components -= contracted.join(edge.from(), edge.to()) ? 1 : 0;
    }
    contractedEdges = certain;
    packed = certain;
    forests.clear();
  }

  private int pack(Edge edge) {
    int from = contracted.root(edge.from());
    int to = contracted.root(edge.to());
    for (int forest = 0; from != to && forest < MOST_FORESTS; forest++) {
      if (forest == forests.size()) {
        forests.add(new DisjointSets(nodes));
      }
      if (forests.get(forest).join(from, to)) {
        return forest;
      }
    }
    return MOST_FORESTS;
  }
}
