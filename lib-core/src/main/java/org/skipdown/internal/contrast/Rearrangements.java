package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;

/**
 * The ways to shuffle a design's rows and to flip their signs.
 *
 * @param keys each row's place among all the cohort's families, so that comparisons share their
 *     signs
 */
record Rearrangements(FamilyRows design, int[] keys) implements Serializable {
  static Rearrangements of(Comparison comparison) {
    return new Rearrangements(comparison.rows(), comparison.familyKeys());
  }

  /** Each sign has a size near 1 too, so that a few families still give no ties. */
  double[] signs(UniformRandomProvider random) {
    double[] all =
        Vectors.of(IntStream.of(keys).max().orElseThrow() + 1, i -> random.nextDouble(-1, 1));
    return Vectors.of(
        keys.length, i -> Math.copySign(Math.sqrt(0.5 + Math.abs(all[keys[i]])), all[keys[i]]));
  }

  /** Differences within families change places among themselves, and so do the other rows. */
  int[] shuffled(UniformRandomProvider random) {
    int[] place = new int[keys.length];
    for (boolean within : new boolean[] {true, false}) {
      int[] rows =
          Indices.ascending(
                  place.length, i -> design.rows().get(i).within() == within, i -> keys[i])
              .toArray();
      int[] moved = ArraySampler.shuffle(random, rows.clone());
      IntStream.range(0, rows.length).forEach(i -> place[rows[i]] = moved[i]);
    }
    return place;
  }

  /** Draws for each row one of its own part, with replacement. */
  int[] resampled(UniformRandomProvider random) {
    int[] sources = new int[keys.length];
    for (FamilyRows.Part part : design.parts()) {
      IntStream.of(part.rows())
          .forEach(i -> sources[i] = part.rows()[random.nextInt(part.rows().length)]);
    }
    return sources;
  }

  /** A permutation also swaps the two ends of a difference within a family. */
  double[] turns(UniformRandomProvider random) {
    return design.rows().stream()
        .mapToDouble(row -> design.turns(row) && random.nextBoolean() ? -1 : 1)
        .toArray();
  }
}
