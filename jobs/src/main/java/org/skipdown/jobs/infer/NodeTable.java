package org.skipdown.jobs.infer;

import java.util.ArrayList;
import java.util.List;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.jobs.input.Region;
import org.skipdown.result.EdgeFinding;
import org.skipdown.result.Result;

/** The nodes with their places in the graph of certified edges, and in the atlas. */
final class NodeTable {
  static final List<String> HEADER =
      List.of("name", "degree", "component", "x", "y", "z", "network");

  private NodeTable() {}

  /** Returns a row for each node. What is not known is an empty string. */
  static List<List<Object>> rows(Inference inference) {
    Result result = inference.result();
    List<Edge> edges = result.certifiedEdges().stream().map(EdgeFinding::edge).toList();
    Graph certified = Graph.of(result.nodes().size(), edges);
    int[] component = certified.components();
    List<List<Object>> rows = new ArrayList<>();
    for (int node = 0; node < component.length; node++) {
      String name = result.nodes().get(node);
      Region region = inference.origin().regions().getOrDefault(name, new Region(null, null));
      Region.Centre centre = region.centre();
      List<Object> row =
          new ArrayList<>(List.of(name, certified.degree(node), component[node] + 1));
      row.addAll(
          centre == null ? List.of("", "", "") : List.of(centre.x(), centre.y(), centre.z()));
      row.add(region.network() == null ? "" : region.network());
      rows.add(row);
    }
    return rows;
  }
}
