package org.skipdown.internal.people;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Vectors;

/** A correlation matrix with its rows: the mean of one person's scans. */
public record Person(String name, List<PooledScan> scans) implements Serializable {

  /** Gathers some scans by person, in the order in which the people first appear. */
  public static List<Person> all(List<PooledScan> scans) {
    Map<String, List<PooledScan>> own = new LinkedHashMap<>();
    scans.forEach(
        scan -> own.computeIfAbsent(scan.name().person(), unused -> new ArrayList<>()).add(scan));
    return own.entrySet().stream().map(each -> new Person(each.getKey(), each.getValue())).toList();
  }

  /** Returns 0 if some scan's are not known. */
  public long rows() {
    return scans.stream().anyMatch(scan -> scan.rows() == 0)
        ? 0
        : scans.stream().mapToLong(PooledScan::rows).sum();
  }

  /** Returns how many independent rows the scans are worth. */
  public double effectiveSize() {
    return scans.stream().mapToDouble(PooledScan::effectiveSize).sum();
  }

  /** Returns the mean of the scans' correlations, weighted by any rows, by {@link EdgeIndex}. */
  public double[] correlations(List<String> regions) {
    double[] sum = new double[EdgeIndex.count(regions.size())];
    boolean counted = rows() > 0;
    scans.forEach(
        scan ->
            Vectors.addMultiple(
                counted ? scan.rows() : 1, scan.source().read().among(regions), sum));
    double total = counted ? rows() : scans.size();
    for (int pair = 0; pair < sum.length; pair++) {
      sum[pair] /= total;
    }
    return sum;
  }
}
