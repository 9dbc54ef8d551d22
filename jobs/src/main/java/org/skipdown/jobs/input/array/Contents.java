package org.skipdown.jobs.input.array;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a file of arrays holds. A MATLAB cell is named by its position, and may be asked for by its
 * row and column too.
 */
final class Contents {
  /** As many links as HDF5 itself follows, since they may run in a circle. */
  private static final int MOST_LINKS = 16;

  private final List<Stored> arrays = new ArrayList<>();
  private final Map<String, String> bySubscripts = new HashMap<>();
  private final Map<String, String> links = new HashMap<>();

  void add(Stored array) {
    arrays.add(array);
  }

  List<Stored> arrays() {
    return arrays;
  }

  /** Returns the name of a cell, given its position from 0 in a cell array of so many rows. */
  String cell(String array, int position, int rows) {
    String name = array + "{" + (position + 1) + "}";
    bySubscripts.put(array + "{" + (position % rows + 1) + "," + (position / rows + 1) + "}", name);
    return name;
  }

  /** Records another name for an array or a group. */
  void link(String name, String target) {
    links.put(name, target);
  }

  /** Returns an array's own name. HDF5's paths may start with a slash, and pass through links. */
  String resolve(String asked) {
    String name = bySubscripts.getOrDefault(asked.replace(" ", ""), asked);
    for (int k = 0; k <= MOST_LINKS; k++) {
      name = follow(name.replaceFirst("^/+", ""));
    }
    return name;
  }

  /** Replaces the first link in a path. */
  private String follow(String path) {
    for (int end = 1; end <= path.length(); end++) {
      String target = links.get(path.substring(0, end));
      if (target != null && (end == path.length() || path.charAt(end) == '/')) {
        return target + path.substring(end);
      }
    }
    return path;
  }
}
