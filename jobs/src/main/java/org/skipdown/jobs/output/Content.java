package org.skipdown.jobs.output;

import java.io.IOException;
import java.io.Writer;

/** The text of a file, written on demand. It is stored as UTF-8. */
@FunctionalInterface
public interface Content {
  /** Writes the text, leaving the writer open. */
  void writeTo(Writer out) throws IOException;
}
