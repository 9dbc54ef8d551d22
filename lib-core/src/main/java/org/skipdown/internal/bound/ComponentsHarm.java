package org.skipdown.internal.bound;

import java.util.ArrayList;
import java.util.List;
import org.skipdown.graph.Edge;

/**
 * The harm to connectivity. With the certain edges contracted, the others are packed into disjoint
 * forests. If r forests hold s edges and k are deleted, one of them keeps (s − k) / r, each of
 * which removes a component. With r = 1 this charges every false edge as a bridge; a larger r
 * charges less where many weak edges back each other up.
 */
final class ComponentsHarm implements Harm {
  private static final int MOST_FORESTS = 32;

  private final List<Edge> edges;
  private final int nodes;
  private final List<Partition> forests = new ArrayList<>();

  /** The forest of each packed edge; {@link #MOST_FORESTS} for one that fitted none. */
  private final int[] forestOf;

  private Partition contracted;
  private int contractedEdges;
  private int components;
  private int packed;

  ComponentsHarm(List<Edge> edges, int nodes) {
    this.edges = edges;
    this.nodes = nodes;
    forestOf = new int[edges.size()];
    contracted = new Partition(nodes);
    components = nodes;
  }

  @Override
  public int survives(int certain, int taken, Limit limit, int known) {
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
    contracted = new Partition(nodes);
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
        forests.add(new Partition(nodes));
      }
      if (forests.get(forest).join(from, to)) {
        return forest;
      }
    }
    return MOST_FORESTS;
  }
}
