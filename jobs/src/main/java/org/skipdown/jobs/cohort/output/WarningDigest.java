package org.skipdown.jobs.cohort.output;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;

/** Many subjects' warnings, as one for each code: the first in full, and who else has it. */
public final class WarningDigest {
  private final Map<String, Set<String>> warned = new TreeMap<>();
  private final Map<String, String> examples = new HashMap<>();

  public void add(String label, List<Warning> warnings) {
    for (Warning warning : warnings) {
      warned.computeIfAbsent(warning.code(), unused -> new LinkedHashSet<>()).add(label);
      examples.putIfAbsent(warning.code(), label + ": " + warning.message());
    }
  }

  public List<Warning> warnings() {
    return warned.entrySet().stream().map(each -> digest(each.getKey(), each.getValue())).toList();
  }

  private Warning digest(String code, Set<String> labels) {
    List<String> others = labels.stream().skip(1).toList();
    String likewise = others.isEmpty() ? "" : " Likewise " + Words.list(others) + ".";
    return new Warning(code, examples.get(code) + likewise);
  }
}
