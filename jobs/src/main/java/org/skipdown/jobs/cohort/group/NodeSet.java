package org.skipdown.jobs.cohort.group;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.store.ResultStamp;

/** The most common set of nodes among some subjects. Nodes are matched by name, in any order. */
public record NodeSet(Set<String> names, int unnamedWidth) {
  /** The warnings that say a column was read and then left out. */
  private static final Set<String> LEFT_OUT =
      Set.of(
          "constant-column",
          "confounded-column",
          "duplicate-column",
          "missing-column",
          "flat-run",
          "dropped-columns");

  /** Ties go to the larger set, and then to the earlier member. Empty without members. */
  public static NodeSet usual(List<AnalysedScan> members) {
    Map<NodeSet, Integer> counts = new LinkedHashMap<>();
    for (AnalysedScan member : members) {
      ResultStamp stamp = member.stamp();
      counts.merge(
          new NodeSet(new LinkedHashSet<>(stamp.nodes()), stamp.unnamedWidth()), 1, Integer::sum);
    }
    return counts.entrySet().stream()
        .max(
            Map.Entry.<NodeSet, Integer>comparingByValue()
                .thenComparingInt(entry -> entry.getKey().names.size()))
        .map(Map.Entry::getKey)
        .orElse(new NodeSet(Set.of(), 0));
  }

  /** Returns whether a result's bounds are over exactly these nodes. */
  public boolean matches(ResultStamp stamp) {
    return stamp.unnamedWidth() == unnamedWidth
        && stamp.nodes().size() == names.size()
        && names.containsAll(stamp.nodes());
  }

  /**
   * Returns whether a result seems to use the same atlas: it has most of these nodes and, if they
   * are named by position alone, as many columns.
   */
  public boolean resembles(ResultStamp stamp) {
    return stamp.unnamedWidth() == unnamedWidth
        && 2 * stamp.nodes().stream().filter(names::contains).count() > names.size();
  }

  /** Returns the nodes that some of the members have and others lack. */
  static Set<String> unshared(List<AnalysedScan> members) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    members.forEach(m -> m.stamp().nodes().forEach(node -> counts.merge(node, 1, Integer::sum)));
    counts.values().removeIf(count -> count == members.size());
    return counts.keySet();
  }

  /** Returns a note on the members that have other nodes, if there are any. */
  public Optional<Warning> note(List<AnalysedScan> members) {
    List<AnalysedScan> others =
        members.stream().filter(member -> !matches(member.stamp())).toList();
    if (others.isEmpty()) {
      return Optional.empty();
    }
    List<AnalysedScan> foreign =
        others.stream().filter(member -> !resembles(member.stamp())).toList();
    List<AnalysedScan> akin = members.stream().filter(member -> resembles(member.stamp())).toList();
    String message =
        Words.format(
            "Bounds over different nodes are not comparable. The summaries and the test leave out"
                + " %s without exactly the usual %d nodes: %s.",
            Words.count(others.size(), "subject"), names.size(), AnalysedScan.labels(others));
    if (others.size() > foreign.size()) {
      message += " To give all the same nodes, add " + remedy(akin) + ".";
    }
    if (!foreign.isEmpty()) {
      message +=
          " The columns of "
              + AnalysedScan.labels(foreign)
              + " cannot be matched with the others', so no group's network uses them. Check the"
              + " atlas, the header and --transpose.";
    }
    return Optional.of(new Warning("different-nodes", message));
  }

  /**
   * Returns the option that leaves only the shared nodes. A column that a file does not hold at all
   * cannot be excluded, and no warning tells of it; then the shared ones are named instead.
   */
  private String remedy(List<AnalysedScan> members) {
    Set<String> unshared = unshared(members);
    boolean allWereRead =
        members.stream()
            .map(AnalysedScan::stamp)
            .filter(stamp -> !new HashSet<>(stamp.nodes()).containsAll(unshared))
            .allMatch(stamp -> !Collections.disjoint(stamp.warningCodes(), LEFT_OUT));
    Collection<String> listed =
        allWereRead ? unshared : names.stream().filter(name -> !unshared.contains(name)).toList();
    return (allWereRead ? "--exclude " : "--columns ") + Words.shell(String.join(",", listed));
  }
}
