package org.skipdown.jobs.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** The text of a file, written on demand. It is stored as UTF-8. */
@FunctionalInterface
public interface Content {
  /** Writes the text, leaving the writer open. */
  void writeTo(Writer out) throws IOException;

  /** Writes the text to a stream, and closes it. */
  default void store(OutputStream stream) throws IOException {
    try (Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8))) {
      writeTo(out);
    }
  }
}
