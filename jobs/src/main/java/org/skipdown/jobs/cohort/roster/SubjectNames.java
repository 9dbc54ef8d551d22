package org.skipdown.jobs.cohort.roster;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skipdown.jobs.input.BidsName;
import org.skipdown.jobs.storage.Location;

/**
 * Names subjects after their files: by a BIDS label, or else by the part of the path that varies.
 */
final class SubjectNames {

  private static final Pattern EXTENSION = Pattern.compile("(\\.\\d?[A-Za-z]\\w*)?(\\.gz)?$");

  /** Cuts before and after each separator, so that the pieces join into the path again. */
  private static final Pattern WORDS = Pattern.compile("(?<=[/_])|(?=[/_])");

  private static final Pattern FOLDERS = Pattern.compile("(?<=/)|(?=/)");

  private SubjectNames() {}

  /**
   * Returns each file's subject, in the order given.
   *
   * @param globs the patterns that matched the files; none if a shell expanded them. With a pattern
   *     a name is what its wildcards matched, and so stays the same as the cohort grows
   * @param earlier the names that the last run gave. A scan keeps its own when the person gains
   *     another
   */
  static Map<Location, String> of(
      List<Location> files, List<Location> globs, Map<Location, String> earlier) {
    Map<String, List<Location>> byLabel =
        files.stream().collect(Collectors.groupingBy(SubjectNames::label));
    Map<Location, String> names = new LinkedHashMap<>();
    files.forEach(file -> names.put(file, label(file)));
    byLabel.forEach(
        (label, shared) -> {
          if (label.isEmpty()) {
            names.putAll(varying(shared, globs));
          } else {
            if (shared.size() > 1) {
              names.putAll(qualified(label, shared));
            }
            Map<Location, String> kept = new HashMap<>(earlier);
            kept.keySet().retainAll(shared);
            kept.values().removeIf(name -> !BidsName.subject(name).equals(label));
            kept.values().removeIf(name -> !name.matches(Pattern.quote(label) + "(_.*)?"));
            if (new HashSet<>(kept.values()).size() == kept.size()) {
              names.putAll(kept);
            }
          }
        });
    return names;
  }

  private static String label(Location file) {
    return BidsName.subject(file.toString());
  }

  /** Several scans of one subject are told apart by the words that they do not all share. */
  private static Map<Location, String> qualified(String label, List<Location> files) {
    Set<String> shared = new HashSet<>(pieces(files.get(0), WORDS));
    files.forEach(file -> shared.retainAll(pieces(file, WORDS)));
    Map<Location, String> names = new HashMap<>();
    for (Location file : files) {
      Stream<String> own =
          pieces(file, WORDS).stream().filter(word -> !shared.contains(word) && !isSeparator(word));
      names.put(
          file, Stream.concat(Stream.of(label), own).distinct().collect(Collectors.joining("_")));
    }
    return names;
  }

  private static Map<Location, String> varying(List<Location> files, List<Location> globs) {
    Pattern cut = globs.isEmpty() ? FOLDERS : WORDS;
    List<List<String>> paths =
        Stream.concat(files.stream(), globs.stream()).map(path -> pieces(path, cut)).toList();
    int shortest = paths.stream().mapToInt(List::size).min().orElse(0);
    int head = 0;
    while (head < shortest - 1 && agree(paths, head, false)) {
      head++;
    }
    int tail = 0;
    while (head + tail < shortest - 1 && agree(paths, tail, true)) {
      tail++;
    }
    Map<Location, String> names = new HashMap<>();
    for (int i = 0; i < files.size(); i++) {
      List<String> path = paths.get(i);
      String name = String.join("", path.subList(head, path.size() - tail)).replace('/', '_');
      names.put(files.get(i), name.isEmpty() ? files.get(i).name() : name);
    }
    return names;
  }

  private static boolean agree(List<List<String>> paths, int index, boolean fromEnd) {
    Stream<String> parts =
        paths.stream().map(path -> path.get(fromEnd ? path.size() - 1 - index : index));
    return parts.distinct().count() == 1;
  }

  private static boolean isSeparator(String piece) {
    return piece.equals("/") || piece.equals("_");
  }

  private static List<String> pieces(Location file, Pattern cut) {
    return cut.splitAsStream(EXTENSION.matcher(file.toString()).replaceFirst("")).toList();
  }
}
