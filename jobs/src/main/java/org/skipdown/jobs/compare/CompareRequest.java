package org.skipdown.jobs.compare;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;

/**
 * What is asked of the differences between groups of rows.
 *
 * @param column the one that holds the groups; null if none was named
 * @param references the label to subtract, by its column as typed
 * @param options sets the measure and the permutations
 * @param insists whether partial correlations were asked for by name, so that plain ones will not
 *     do
 * @param networks the settings under which the groups' invariants are compared
 */
public record CompareRequest(
    @Nullable String column,
    Map<String, String> references,
    UnaryOperator<Contrast> options,
    boolean insists,
    Settings settings,
    Settings networks) {
  Contrast contrast(String groups) {
    Contrast contrast = options.apply(Contrast.of(groups));
    for (Map.Entry<String, String> reference : references.entrySet()) {
      contrast =
          contrast.withReference(
              reference.getKey().equalsIgnoreCase(groups) ? groups : reference.getKey(),
              Words.canonical(reference.getValue()));
    }
    return contrast;
  }
}
