package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.List;
import org.skipdown.internal.text.Words;

/**
 * One column of a contrast, as one comparison takes it.
 *
 * @param labels the second less the first is taken; empty for the slope on a number
 */
public record Side(String column, List<String> labels) implements Serializable {

  public boolean isNumber() {
    return labels.isEmpty();
  }

  /** Returns "'b' less 'a'", or "the slope on 'age'". */
  public String words() {
    return isNumber()
        ? "the slope on " + Words.quote(column)
        : Words.quote(labels.get(1)) + " less " + Words.quote(labels.get(0));
  }
}
