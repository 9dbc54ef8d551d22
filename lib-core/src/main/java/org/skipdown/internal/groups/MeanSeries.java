package org.skipdown.internal.groups;

import static org.skipdown.internal.text.Words.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.text.Words;

/** The mean over subjects of each region's series, each subject's own confounds regressed out. */
public final class MeanSeries {
  /** A subject whose signals are this many times the typical size outweighs the others. */
  private static final double DOMINANT = 10;

  private final int rows;
  private final List<String> nodes;
  private final double[][] sums;
  private final Map<String, double[]> confoundSums = new LinkedHashMap<>();
  private final Map<String, Double> scales = new LinkedHashMap<>();
  private final TimeLocking locking;

  public MeanSeries(int rows, List<String> nodes) {
    this.rows = rows;
    this.nodes = nodes;
    this.sums = new double[nodes.size()][rows];
    this.locking = new TimeLocking(rows, nodes.size());
  }

  public void add(String subject, Observations input) {
    Map<String, double[]> columns = byName(input.table());
    Confounds nuisance = Confounds.of(input.confounds(), input.timeline());
    double[][] series = new double[nodes.size()][];
    double scale = 0;
    for (int j = 0; j < series.length; j++) {
      double[] column = Objects.requireNonNull(columns.get(nodes.get(j)));
      series[j] = nuisance.removeFrom(column);
      // The residual is standardised; this factor gives it back its own unit.
      double deviation = Vectors.dot(series[j], column) / rows;
      Vectors.addMultiple(deviation, series[j], sums[j]);
      scale += deviation / series.length;
    }
    locking.add(series);
    addConfounds(input.confounds() == null ? Map.of() : byName(input.confounds()));
    scales.put(subject, scale);
  }

  private void addConfounds(Map<String, double[]> own) {
    if (scales.isEmpty()) {
      own.keySet().forEach(name -> confoundSums.put(name, new double[rows]));
    }
    confoundSums.keySet().retainAll(own.keySet());
    confoundSums.forEach(
        (name, sum) -> Vectors.addMultiple(1, Objects.requireNonNull(own.get(name)), sum));
  }

  /** Returns the mean, up to a unit and an offset, which standardising removes. */
  public Table table() {
    return Table.ofColumns(nodes, sums);
  }

  /**
   * Returns the mean of the confounds that all subjects name. Where they are the same series, as a
   * drift is, the mean has lost their degrees of freedom too, and the analysis must know.
   */
  public Optional<Table> confounds() {
    List<String> names = List.copyOf(confoundSums.keySet());
    double[][] columns = confoundSums.values().toArray(double[][]::new);
    return names.isEmpty() ? Optional.empty() : Optional.of(Table.ofColumns(names, columns));
  }

  /** Says that the series are not time-locked, unless they evidently are. */
  public Optional<String> unlocked() {
    return locking.isEvident()
        ? Optional.empty()
        : Optional.of(
            format(
                "The subjects' series do not move together (mean correlation between subjects %.3f), as with resting scans, so their mean shows no shared response.",
                locking.correlation()));
  }

  public List<Warning> warnings() {
    double typical = scales.values().stream().sorted().toList().get((scales.size() - 1) / 2);
    List<String> dominant =
        scales.entrySet().stream()
            .filter(scale -> scale.getValue() > DOMINANT * typical)
            .map(Map.Entry::getKey)
            .toList();
    String pattern =
        "The signals of %s are over %.0f times the typical size, and dominate the mean."
            + " Put all subjects in one unit.";
    return dominant.isEmpty()
        ? List.of()
        : List.of(Words.warning("unequal-scales", pattern, Words.list(dominant), DOMINANT));
  }

  private static Map<String, double[]> byName(Table table) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int j = 0; j < table.columnCount(); j++) {
      columns.put(table.names().get(j), table.column(j));
    }
    return columns;
  }
}
