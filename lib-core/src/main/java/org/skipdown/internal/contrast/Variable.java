package org.skipdown.internal.contrast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.people.ScanName;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;

/**
 * A column of a design, as numbers or as labels.
 *
 * @param labels in order; empty for a number
 * @param cells one for each of a scan's runs that has a value; numbers are in one spelling
 */
public record Variable(String name, List<String> labels, Map<ScanName, List<String>> cells) {

  public static Variable ofLabels(String name, Map<ScanName, List<String>> cells) {
    return new Variable(name, distinct(cells).sorted().toList(), cells);
  }

  /** A column with just two numbers counts as labels. */
  public static Variable ofNumbers(String name, Map<ScanName, List<Double>> numbers) {
    Map<ScanName, List<String>> cells = new HashMap<>();
    numbers.forEach((scan, own) -> cells.put(scan, own.stream().map(Decimals::text).toList()));
    List<String> values =
        distinct(cells).sorted(Comparator.comparingDouble(Double::parseDouble)).toList();
    return new Variable(name, values.size() <= 2 ? values : List.of(), cells);
  }

  /**
   * Returns this column with one of its labels first, so that it is what the others are compared
   * with.
   */
  Variable from(String reference) {
    if (!labels.contains(reference)) {
      throw new BadInputException(
          Words.format(
              "The reference %s is no label of %s, which has %s.",
              Words.quote(reference),
              Words.quote(name),
              isNumber() ? "numbers" : Words.names(labels)));
    }
    return new Variable(
        name, Stream.concat(Stream.of(reference), labels.stream()).distinct().toList(), cells);
  }

  /** Returns every two of its labels; for a number, the one slope. */
  List<Side> sides() {
    List<Side> sides = new ArrayList<>();
    EdgeIndex.forEach(
        labels.size(),
        (from, to, pair) -> sides.add(new Side(name, List.of(labels.get(from), labels.get(to)))));
    return isNumber() ? List.of(new Side(name, List.of())) : sides;
  }

  private static Stream<String> distinct(Map<ScanName, List<String>> cells) {
    return cells.values().stream().flatMap(List::stream).distinct();
  }

  boolean isNumber() {
    return labels.isEmpty();
  }

  public List<String> of(ScanName scan) {
    return cells.getOrDefault(scan, List.of());
  }

  /**
   * Returns the model's terms for some scans of one person: the mean number, or the share of each
   * label but the first.
   */
  double[] terms(List<ScanName> scans) {
    List<String> own = scans.stream().flatMap(scan -> of(scan).stream()).toList();
    return isNumber()
        ? new double[] {
          own.stream().mapToDouble(Double::parseDouble).sorted().average().orElseThrow()
        }
        : labels.stream()
            .skip(1)
            .mapToDouble(label -> (double) Collections.frequency(own, label) / own.size())
            .toArray();
  }

  int termCount() {
    return isNumber() ? 1 : labels.size() - 1;
  }

  String describe() {
    return name + (isNumber() ? " (a number)" : " (" + Words.count(labels.size(), "label") + ")");
  }
}
