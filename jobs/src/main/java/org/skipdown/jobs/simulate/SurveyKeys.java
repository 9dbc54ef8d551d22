package org.skipdown.jobs.simulate;

import java.util.List;
import java.util.function.BiFunction;
import org.skipdown.internal.simulation.Omissions;
import org.skipdown.internal.simulation.Ratings;
import org.skipdown.jobs.simulate.Values.Value;

/** Reads the {@code ratings} and the {@code missing} cells of a study file. */
final class SurveyKeys {
  private static final int MOST_ANSWERS = 100;

  private SurveyKeys() {}

  static Ratings ratings(Value value, int nodes) {
    if ("none".equals(value.raw())) {
      return Ratings.NONE;
    }
    BiFunction<String, Object, Value> get =
        value.keyed(
            "none, {answers = 5} or {answers = 4, floor = 0.7}",
            List.of("answers", "floor", "continuous"));
    Value floor = get.apply("floor", 0);
    if (floor.number() < 0 || floor.number() >= 1) {
      throw floor.isNot("the share of the lowest answer, from 0 to below 1");
    }
    return new Ratings(
        get.apply("answers", 5).integer(2, MOST_ANSWERS),
        floor.number(),
        get.apply("continuous", 0).integer(0, nodes - 1));
  }

  static Omissions missing(Value value) {
    if ("none".equals(value.raw())) {
      return Omissions.NONE;
    }
    BiFunction<String, Object, Value> get =
        value.keyed("none, {share = 0.2} or {share = 0.1, by = chance}", List.of("share", "by"));
    Value share = get.apply("share", 0.1);
    if (share.number() <= 0 || share.number() > Omissions.MOST) {
      throw share.isNot("above 0 and at most " + Omissions.MOST);
    }
    return new Omissions(
        share.number(), get.apply("by", "others").choice(Omissions.Cause.values()));
  }
}
