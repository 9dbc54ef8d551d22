package org.skipdown.jobs.input.matrix;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The variables behind a header such as {@code A.B, A.C, B.C}.
 *
 * @param pairs the two variables of each column that is a pair, by the column's position
 */
public record PairNames(List<String> variables, SortedMap<Integer, int[]> pairs) {
  private static final List<String> SEPARATORS =
      List.of(
          " to ", "_to_", " - ", " -- ", "--", "__", "<->", "->", "~~", "_x_", "-", "–", ".", "_",
          "~", ":", "|", "/", ",", ";", "&", " ");

  private static final int LEAST_VARIABLES = 3;

  /** Returns nothing unless most columns are pairs, and every pair of their variables is there. */
  public static Optional<PairNames> of(List<String> header) {
    for (String separator : SEPARATORS) {
      if (2 * header.stream().filter(name -> name.contains(separator)).count()
          >= Math.min(header.size(), 2 * LEAST_VARIABLES)) {
        Optional<PairNames> found =
            split(header, separator)
                .or(() -> split(header.stream().map(PairNames::withoutStem).toList(), separator));
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** Takes off a first word, as in {@code fc_A_B}. */
  private static String withoutStem(String name) {
    return name.replaceFirst("^\\p{L}+[._ ]?", "");
  }

  /**
   * A name may hold the separator too. Both halves of the right split stand in a column for each
   * other variable, and those of a wrong split seldom do. A second count, of the likeliest splits
   * alone, settles the ties.
   */
  private static Optional<PairNames> split(List<String> header, String separator) {
    Function<Comparator<List<String>>, List<Optional<List<String>>>> choose =
        order -> header.stream().map(name -> splits(name, separator).max(order)).toList();
    ToIntFunction<List<String>> amongAll =
        rarerHalf(header.stream().flatMap(name -> splits(name, separator)));
    ToIntFunction<List<String>> rarer =
        rarerHalf(
            choose.apply(Comparator.comparingInt(amongAll)).stream().flatMap(Optional::stream));
    List<Optional<List<String>>> best = choose.apply(Comparator.comparingInt(rarer));
    int most = best.stream().flatMap(Optional::stream).mapToInt(rarer).max().orElse(0);
    Map<String, Integer> variables = new LinkedHashMap<>();
    SortedMap<Integer, int[]> pairs = new TreeMap<>();
    for (int j = 0; j < header.size(); j++) {
      int column = j;
      best.get(j)
          .filter(halves -> rarer.applyAsInt(halves) > Math.max(1, Math.sqrt(most)))
          .ifPresent(
              halves -> {
                halves.forEach(half -> variables.putIfAbsent(half, variables.size()));
                pairs.put(
                    column,
                    halves.stream().mapToInt(half -> variables.getOrDefault(half, 0)).toArray());
              });
    }
    long distinct =
        pairs.values().stream()
            .filter(pair -> pair[0] != pair[1])
            .mapToLong(pair -> (long) Math.min(pair[0], pair[1]) << 32 | Math.max(pair[0], pair[1]))
            .distinct()
            .count();
    long d = variables.size();
    return d >= LEAST_VARIABLES && distinct == d * (d - 1) / 2
        ? Optional.of(new PairNames(List.copyOf(variables.keySet()), pairs))
        : Optional.empty();
  }

  /** Returns how often the rarer half of a split stands among some splits. */
  private static ToIntFunction<List<String>> rarerHalf(Stream<List<String>> splits) {
    Map<String, Integer> counts = new HashMap<>();
    splits.flatMap(List::stream).forEach(half -> counts.merge(half, 1, Integer::sum));
    return halves -> halves.stream().mapToInt(half -> counts.getOrDefault(half, 0)).min().orElse(0);
  }

  private static Stream<List<String>> splits(String name, String separator) {
    return IntStream.iterate(
            name.indexOf(separator, 1), at -> at > 0, at -> name.indexOf(separator, at + 1))
        .mapToObj(
            at ->
                List.of(
                    name.substring(0, at).strip(), name.substring(at + separator.length()).strip()))
        .filter(halves -> !halves.contains(""));
  }
}
