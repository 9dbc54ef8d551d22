package org.skipdown.internal.people;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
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

  public long rows() {
    return scans.stream().mapToLong(PooledScan::rows).sum();
  }

  /** Returns how many independent rows the scans are worth. */
  public double effectiveSize() {
    return scans.stream().mapToDouble(PooledScan::effectiveSize).sum();
  }

  /** Returns the mean of the scans' correlations, weighted by their rows, by {@link EdgeIndex}. */
  public double[] correlations(List<String> regions) {
    double[] sum = new double[EdgeIndex.count(regions.size())];
    scans.forEach(
        scan -> Vectors.addMultiple(scan.rows(), scan.source().read().among(regions), sum));
    double rows = rows();
    Arrays.setAll(sum, pair -> sum[pair] / rows);
    return sum;
  }
}
