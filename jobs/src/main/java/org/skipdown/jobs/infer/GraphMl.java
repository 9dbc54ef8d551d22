package org.skipdown.jobs.infer;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.skipdown.graph.Edge;
import org.skipdown.jobs.output.Content;
import org.skipdown.result.EdgeFinding;

/** The certified edges as GraphML. Nodes are n0, n1, …, and carry their names as data. */
record GraphMl(List<List<Object>> nodes, List<EdgeFinding> edges) implements Content {
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\r\\x{20}-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private static final List<String> NODE_TYPES =
      List.of("string", "int", "int", "double", "double", "double", "string");
  private static final List<String> EDGE_KEYS = List.of("partial_correlation", "z", "p_adjusted");

  @Override
  public void writeTo(Writer out) throws IOException {
    out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out.write("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    for (int i = 0; i < NodeTable.HEADER.size(); i++) {
      key("node", NodeTable.HEADER.get(i), NODE_TYPES.get(i), out);
    }
    for (String name : EDGE_KEYS) {
      key("edge", name, "double", out);
    }
    out.write("  <graph id=\"certified\" edgedefault=\"undirected\">\n");
    for (int node = 0; node < nodes.size(); node++) {
      out.write("    <node id=\"n" + node + "\">");
      data("node", NodeTable.HEADER, nodes.get(node), out);
      out.write("</node>\n");
    }
    for (EdgeFinding found : edges) {
      Edge edge = found.edge();
      out.write("    <edge source=\"n" + edge.from() + "\" target=\"n" + edge.to() + "\">");
      List<Double> values = List.of(found.partialCorrelation(), found.z(), found.pAdjusted());
      data("edge", EDGE_KEYS, values, out);
      out.write("</edge>\n");
    }
    out.write("  </graph>\n</graphml>\n");
  }

  private static void key(String owner, String name, String type, Writer out) throws IOException {
    out.write(
        "  <key id=\"%1$s_%2$s\" for=\"%1$s\" attr.name=\"%2$s\" attr.type=\"%3$s\"/>\n"
            .formatted(owner, name, type));
  }

  private static void data(String owner, List<String> names, List<?> values, Writer out)
      throws IOException {
    for (int i = 0; i < names.size(); i++) {
      String text = values.get(i).toString();
      if (!text.isEmpty()) {
        out.write("<data key=\"" + owner + "_" + names.get(i) + "\">" + escape(text) + "</data>");
      }
    }
  }

  /** XML cannot hold most control characters at all; they become the replacement character. */
  private static String escape(String text) {
    return NOT_XML
        .matcher(text)
        .replaceAll("\uFFFD")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\r", "&#13;");
  }
}
