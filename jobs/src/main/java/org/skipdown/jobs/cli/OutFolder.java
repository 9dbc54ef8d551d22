package org.skipdown.jobs.cli;

import org.skipdown.internal.text.Words;
import org.skipdown.jobs.storage.Location;

/** The folder that {@code --out} names. */
final class OutFolder {
  private OutFolder() {}

  /** An empty name is more likely a shell variable that was never set than the current folder. */
  static Location of(String text) {
    if (text.isBlank()) {
      throw Words.refusal("--out is empty. Name a folder, or give '.' for the current one.");
    }
    return Location.of(text);
  }
}
