package org.skipdown.jobs.storage;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;
import org.skipdown.data.BadInputException;

/**
 * Expands globs a depth at a time. The folders of one depth are listed in parallel, and none twice.
 * Hadoop's own globber fails on names that hold a colon.
 */
public final class Globs {
  private final Map<Location, List<Location.Entry>> listed = new ConcurrentHashMap<>();

  /** Returns what matches, as {@link Location#glob} does. */
  public List<Location> expand(Location pattern) throws IOException {
    return matches(pattern).stream().map(Location.Entry::location).distinct().sorted().toList();
  }

  /** Returns the folders that match. */
  public List<Location> folders(Location pattern) throws IOException {
    return folders(matches(pattern));
  }

  private static List<Location> folders(List<Location.Entry> entries) {
    return entries.stream()
        .filter(Location.Entry::isFolder)
        .map(Location.Entry::location)
        .distinct()
        .toList();
  }

  private List<Location.Entry> matches(Location pattern) throws IOException {
    List<Location.Entry> itself = entry(pattern);
    if (!itself.isEmpty() || !hasWildcard(pattern.toString())) {
      return itself;
    }
    String name = pattern.name();
    List<Location> folders = name.isEmpty() ? List.of() : folders(pattern.parent());
    if (name.equals("**")) {
      return trees(folders);
    }
    if (!hasWildcard(name)) {
      return each(folders, folder -> entry(folder.resolve(name)));
    }
    return each(
        folders,
        folder -> {
          List<Location.Entry> literal = children(folder, name::equals);
          if (!literal.isEmpty()) {
            return literal;
          }
          PathMatcher matcher = matcher(name);
          return children(
              folder,
              own ->
                  (name.startsWith(".") || !own.startsWith(".")) && matcher.matches(Path.of(own)));
        });
  }

  private static boolean hasWildcard(String text) {
    return text.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
  }

  private static List<Location.Entry> entry(Location path) throws IOException {
    return path.isListed() ? List.of(new Location.Entry(path, path.isDirectory(), 0)) : List.of();
  }

  /** Returns some folders, and all the folders within them. */
  private List<Location.Entry> trees(List<Location> tops) throws IOException {
    List<Location.Entry> all = new ArrayList<>();
    for (List<Location> depth = tops;
        !depth.isEmpty();
        depth = folders(each(depth, folder -> children(folder, own -> !own.startsWith("."))))) {
      depth.forEach(folder -> all.add(new Location.Entry(folder, true, 0)));
    }
    return all;
  }

  private static List<Location.Entry> each(
      List<Location> folders, StorageWorkers.Question<Location, List<Location.Entry>> question)
      throws IOException {
    return StorageWorkers.map(folders, question).stream().flatMap(List::stream).toList();
  }

  private List<Location.Entry> children(Location folder, Predicate<String> name)
      throws IOException {
    List<Location.Entry> entries = listed.get(folder);
    if (entries == null) {
      entries = folder.entries();
      listed.put(folder, entries);
    }
    return entries.stream().filter(entry -> name.test(entry.location().name())).toList();
  }

  private static PathMatcher matcher(String glob) {
    try {
      return FileSystems.getDefault().getPathMatcher("glob:" + glob);
    } catch (PatternSyntaxException e) {
      throw new BadInputException("'" + glob + "' is not a glob: " + e.getDescription() + ".", e);
    }
  }
}
