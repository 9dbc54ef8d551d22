package org.skipdown.internal.people;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;

/**
 * The regions and the scans to pool, where some scans lack some regions. Scans are given up for
 * regions while that raises the number of scans times the number of pairs.
 *
 * @param scans the positions of the scans that are kept. They have all the regions
 * @param leftOut the regions that most scans have, but some of those kept do not
 */
public record RegionChoice(List<String> regions, BitSet scans, List<String> leftOut) {
  /** Takes each scan's regions. The choice follows the order in which they first appear. */
  public static RegionChoice of(List<List<String>> regionsByScan) {
    Map<String, BitSet> having = new LinkedHashMap<>();
    for (int scan = 0; scan < regionsByScan.size(); scan++) {
      for (String region : regionsByScan.get(scan)) {
        having.computeIfAbsent(region, unused -> new BitSet()).set(scan);
      }
    }
    having.values().removeIf(scans -> 2 * scans.cardinality() < regionsByScan.size());
    Map<BitSet, Long> patterns =
        having.values().stream()
            .collect(
                Collectors.groupingBy(
                    Function.identity(), LinkedHashMap::new, Collectors.counting()));
    BitSet best = new BitSet();
    best.set(0, regionsByScan.size());
    double most = worth(best, patterns);
    // Two scans may lack different halves, so one step that loses can lead to another that gains.
    for (Optional<BitSet> next = narrowed(best, patterns);
        next.isPresent();
        next = narrowed(next.get(), patterns)) {
      if (worth(next.get(), patterns) > most) {
        best = next.get();
        most = worth(best, patterns);
      }
    }
    BitSet kept = best;
    Map<Boolean, List<String>> shared =
        having.entrySet().stream()
            .collect(
                Collectors.partitioningBy(
                    region -> covers(region.getValue(), kept),
                    Collectors.mapping(Map.Entry::getKey, Collectors.toList())));
    return new RegionChoice(
        shared.getOrDefault(true, List.of()), kept, shared.getOrDefault(false, List.of()));
  }

  /** Returns the best of the sets that give up just the scans which lack one more region. */
  private static Optional<BitSet> narrowed(BitSet scans, Map<BitSet, Long> patterns) {
    Map<BitSet, Double> worths = new LinkedHashMap<>();
    for (BitSet having : patterns.keySet()) {
      BitSet fewer = (BitSet) scans.clone();
      fewer.and(having);
      if (!fewer.equals(scans) && !fewer.isEmpty()) {
        worths.computeIfAbsent(fewer, unused -> worth(fewer, patterns));
      }
    }
    return worths.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  private static double worth(BitSet scans, Map<BitSet, Long> patterns) {
    double regions =
        patterns.entrySet().stream()
            .filter(pattern -> covers(pattern.getKey(), scans))
            .mapToLong(Map.Entry::getValue)
            .sum();
    return scans.cardinality() * regions * (regions - 1);
  }

  private static boolean covers(BitSet having, BitSet scans) {
    BitSet lacking = (BitSet) scans.clone();
    lacking.andNot(having);
    return lacking.isEmpty();
  }

  /** Says what was given up, if anything, given the scans' names. */
  public Optional<Warning> warning(List<String> names) {
    List<String> dropped =
        IntStream.range(0, names.size())
            .filter(scan -> !scans.get(scan))
            .mapToObj(names::get)
            .toList();
    if (dropped.isEmpty() && leftOut.isEmpty()) {
      return Optional.empty();
    }
    List<String> parts = new ArrayList<>();
    if (!dropped.isEmpty()) {
      parts.add(Words.count(dropped.size(), "scan") + " (" + Words.names(dropped) + ")");
    }
    if (!leftOut.isEmpty()) {
      parts.add(Words.count(leftOut.size(), "region") + " (" + Words.names(leftOut) + ")");
    }
    return Optional.of(
        new Warning(
            "missing-regions",
            Words.format(
                "Some scans lack some regions. To keep the most data, pooling leaves out %s, and uses %d scans of %d regions.",
                String.join(" and ", parts), scans.cardinality(), regions.size())));
  }
}
