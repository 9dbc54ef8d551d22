package org.skipdown.jobs.differences;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.Design;
import org.skipdown.internal.contrast.Measurable;
import org.skipdown.internal.contrast.Side;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.Measure;

/** What one folder of differences is of: a comparison, or all of a design's at once. */
public interface Compared {
  /** Labels that are usually the ones to subtract. */
  Pattern BASELINE =
      Pattern.compile(
          "(?i)(ses-)?(pre|before|baseline|bl|(healthy[-_ ]?)?controls?|healthy|hc|td|placebo|sham|vehicle|wt)");

  /** One person's unit: its number if the contrast has one, and otherwise its label. */
  record Member(String person, Object value, String label) {}

  Design design();

  List<? extends Measurable> comparisons();

  /** Returns who or what was compared, as in "51 people in 'b' and 49 in 'a'". */
  String summary();

  /** Says exactly what an effect is. */
  String meaning();

  /** Says what was fitted, and what was asked for but changes nothing. */
  List<String> model();

  /** Returns the units, where they are people. */
  List<Member> members();

  /** Returns the design, for result.json. */
  Json.Fields describe();

  default boolean isOfAll() {
    return comparisons().size() > 1;
  }

  /** Returns none for the test over all comparisons. */
  default List<Side> sides() {
    return isOfAll() ? List.of() : comparisons().get(0).sides();
  }

  /** Returns the two labels, if it is of two networks. */
  default Optional<Side> twoLabels() {
    return sides().stream()
        .filter(
            side ->
                sides().size() == 1
                    && !side.isNumber()
                    && design().contrast().measure() != Measure.WEIGHT)
        .findFirst();
  }

  default String title() {
    return title(design(), sides());
  }

  /** Takes no sides for the test over all comparisons. */
  static String title(Design design, List<Side> sides) {
    String name = Words.quote(design.name());
    if (sides.isEmpty()) {
      return "in " + name + ", over all its labels at once";
    }
    if (sides.size() > 1) {
      return Words.format("in %s, (%s) by (%s)", name, sides.get(0).words(), sides.get(1).words());
    }
    return sides.get(0).isNumber() ? "with " + name : "in " + name + ", " + sides.get(0).words();
  }

  default String tested() {
    if (isOfAll()) {
      return "all labels of " + Words.quote(design().name()) + " at once";
    }
    List<String> sides = sides().stream().map(Side::words).toList();
    return sides.size() == 1 ? sides.get(0) : "the interaction of " + String.join(" with ", sides);
  }

  /** Says what an effect is here. */
  default String effect() {
    return isOfAll()
        ? "A connection differs here if it does in any of the comparisons. Its effect is the largest of theirs in size, "
            + Comparison.scale(design().contrast().measure())
            + "."
        : meaning();
  }

  /** Points to the option, where the default order subtracts from what looks like a baseline. */
  default List<String> hints() {
    return sides().stream()
        .filter(
            side ->
                !side.isNumber() && !design().contrast().references().containsKey(side.column()))
        .filter(
            side ->
                BASELINE.matcher(side.labels().get(1)).matches()
                    && !BASELINE.matcher(side.labels().get(0)).matches())
        .map(
            side ->
                Words.format(
                    "For %s, add --reference %s.",
                    new Side(side.column(), List.of(side.labels().get(1), side.labels().get(0)))
                        .words(),
                    Words.shell(side.column() + "=" + side.labels().get(1))))
        .toList();
  }
}
