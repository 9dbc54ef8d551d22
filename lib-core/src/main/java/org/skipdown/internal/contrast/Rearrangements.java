package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;

/** The ways to shuffle a design's rows and to flip their signs. */
final class Rearrangements implements Serializable {
  private static final long serialVersionUID = 1L;

  private final FamilyRows design;
  private final int[] keys;
  private final int families;

  /** The differences within families, and the other rows, each in the order of their keys. */
  private final int[][] kinds;

  private final int[] turning;
  private final int[] unmoved;

  /**
   * Takes each row's place among all the cohort's families, so that comparisons share their signs.
   */
  Rearrangements(FamilyRows design, int[] keys) {
    this.design = design;
    this.keys = keys;
    families = IntStream.of(keys).max().orElseThrow() + 1;
    kinds =
        Stream.of(true, false)
            .map(
                within ->
                    Indices.ascending(
                            keys.length, i -> design.rows().get(i).within() == within, i -> keys[i])
                        .toArray())
            .toArray(int[][]::new);
    unmoved = IntStream.range(0, keys.length).toArray();
    turning = Indices.where(keys.length, i -> design.turns(design.rows().get(i)));
  }

  static Rearrangements of(Comparison comparison) {
    return new Rearrangements(comparison.rows(), comparison.familyKeys());
  }

  FamilyRows design() {
    return design;
  }

  /** Returns each row's own place, in an array that is shared. */
  int[] unmoved() {
    return unmoved;
  }

  /** Each sign has a size near 1 too, so that a few families still give no ties. */
  double[] signs(UniformRandomProvider random) {
    double[] signs = uniform(random);
    for (int i = 0; i < signs.length; i++) {
      signs[i] = Math.copySign(Math.sqrt(0.5 + Math.abs(signs[i])), signs[i]);
    }
    return signs;
  }

  double[] plainSigns(UniformRandomProvider random) {
    double[] signs = uniform(random);
    for (int i = 0; i < signs.length; i++) {
      signs[i] = Math.copySign(1, signs[i]);
    }
    return signs;
  }

  private double[] uniform(UniformRandomProvider random) {
    double[] all = new double[families];
    for (int i = 0; i < families; i++) {
      all[i] = 2 * random.nextDouble() - 1;
    }
    return Vectors.gather(all, keys, keys.length);
  }

  /** Differences within families change places among themselves, and so do the other rows. */
  int[] shuffled(UniformRandomProvider random) {
    int[] place = new int[keys.length];
    for (int[] rows : kinds) {
      int[] moved = ArraySampler.shuffle(random, rows.clone());
      for (int i = 0; i < rows.length; i++) {
        place[rows[i]] = moved[i];
      }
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
    double[] turns = new double[keys.length];
    Arrays.fill(turns, 1);
    for (int row : turning) {
      turns[row] = random.nextBoolean() ? -1 : 1;
    }
    return turns;
  }
}
