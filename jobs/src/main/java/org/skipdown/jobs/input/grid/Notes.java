package org.skipdown.jobs.input.grid;

import java.util.ArrayList;
import java.util.List;
import org.skipdown.data.Warning;

/** What there is to say about one file: clauses for the summary, and warnings. */
public final class Notes {
  private final List<String> clauses = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();

  /** Records a decision that leaves the numbers as a clean file would give them. */
  public void say(String clause) {
    clauses.add(clause);
  }

  public void warn(String code, String message) {
    warnings.add(new Warning(code, message));
  }

  public List<String> clauses() {
    return List.copyOf(clauses);
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** Takes over the warnings about another file, starting each with its name. */
  public void adopt(Notes other, String file) {
    other.warnings.forEach(w -> warn(w.code(), file + ": " + w.message()));
  }
}
