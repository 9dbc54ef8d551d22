package org.skipdown.option;

import java.util.Locale;

/** An enum constant with a spelling for options and result files. */
public interface Choice {
  String name();

  /** Returns the spelling: {@code time-series} for {@code TIME_SERIES}. */
  default String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
