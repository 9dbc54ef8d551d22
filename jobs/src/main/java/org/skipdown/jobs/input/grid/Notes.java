package org.skipdown.jobs.input.grid;

import java.util.ArrayList;
import java.util.List;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;

/** What there is to say about one file: clauses for the summary, and warnings. */
public final class Notes {
  private final List<String> clauses = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();

  /** Records a decision that leaves the numbers as a clean file would give them. */
  public void say(String clause) {
    clauses.add(clause);
  }

  /** Gives a warning whose message is a format, as in {@link Words#format}. */
  public void warn(String code, String format, Object... arguments) {
    warnings.add(Words.warning(code, format, arguments));
  }

  public List<String> clauses() {
    return List.copyOf(clauses);
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** Takes over the warnings about another file, starting each with its name. */
  public void adopt(Notes other, String file) {
    other.warnings.forEach(w -> warn(w.code(), "%s: %s", file, w.message()));
  }
}
