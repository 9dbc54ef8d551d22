package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.engine.Shards;

/** The units' values, turned round: each shard has everyone's, for a range of the pairs. */
final class SplitValues implements AutoCloseable {
  /** A shard has about so many numbers, as far as the limits on its width allow. */
  private static final int NUMBERS = 1 << 24;

  /** Every shard draws the replicates anew, which must cost far less than its products do. */
  private static final int NARROWEST = 512;

  /** Leaves a small cohort enough tasks for several cores: so many shards, or ones this wide. */
  private static final int ENOUGH = 8;

  private static final int WIDE = 5120;

  private static final int FAMILIES_PER_TASK = 32;

  /**
   * One shard.
   *
   * @param first the place of its first value among all of a unit's
   * @param pieces of a few units each, value after value
   */
  record Slab(int first, int width, int units, float[][] pieces) {
    /** Returns each unit's number for one of the shard's values. */
    double[] column(int value) {
      double[] column = new double[units];
      int unit = 0;
      for (float[] piece : pieces) {
        int own = piece.length / width;
        for (int i = 0; i < own; i++) {
          column[unit + i] = piece[value * own + i];
        }
        unit += own;
      }
      return column;
    }
  }

  /** One of several passes over a shard. */
  @FunctionalInterface
  interface Reader<S, R> extends Serializable {
    R run(S shared, Slab slab, int pass);
  }

  /** It depends on the problem alone, since it shapes the products. */
  private record Cut(int width, int shards) implements Serializable {
    int start(int shard) {
      return (int) ((long) width * shard / shards);
    }

    float[][] pieces(float[][] units) {
      float[][] pieces = new float[shards][];
      for (int shard = 0; shard < shards; shard++) {
        int first = start(shard);
        int count = start(shard + 1) - first;
        float[] piece = new float[count * units.length];
        for (int unit = 0; unit < units.length; unit++) {
          for (int value = 0; value < count; value++) {
            piece[value * units.length + unit] = units[unit][first + value];
          }
        }
        pieces[shard] = piece;
      }
      return pieces;
    }

    Slab slab(int shard, List<float[]> pieces) {
      int count = start(shard + 1) - start(shard);
      int units = pieces.stream().mapToInt(piece -> piece.length / count).sum();
      return new Slab(start(shard), count, units, pieces.toArray(float[][]::new));
    }
  }

  private final Cut cut;
  private final Shards shards;

  SplitValues(UnitValues values, String stage, Engine engine) {
    int widest = widest(values.families(), values.width());
    Cut own = new Cut(values.width(), (values.width() + widest - 1) / widest);
    cut = own;
    shards =
        engine.split(
            stage,
            values,
            (values.families() + FAMILIES_PER_TASK - 1) / FAMILIES_PER_TASK,
            own.shards(),
            (double) Float.BYTES * values.families() * values.width(),
            (all, block) -> own.pieces(all.block(block, FAMILIES_PER_TASK)));
  }

  /**
   * Returns the most values that a shard has of each of so many families, which have so many in
   * all.
   */
  static int widest(int families, double values) {
    double shared = Math.max(WIDE, Math.ceil(values / ENOUGH));
    return (int) Math.max(NARROWEST, Math.min(shared, (double) NUMBERS / families));
  }

  /** Gives the sink each result with its pass: pass after pass, and each in the shards' order. */
  <S extends Serializable, R extends Serializable> void run(
      String stage, S shared, int passes, Reader<S, R> reader, ObjIntConsumer<R> sink) {
    Cut own = cut;
    int[] task = {0};
    shards.<S, R>run(
        stage,
        shared,
        passes,
        (all, shard, pass, pieces) -> reader.run(all, own.slab(shard, pieces), pass),
        Engine.inOrder(result -> sink.accept(result, task[0]++ / own.shards())));
  }

  @Override
  public void close() {
    shards.close();
  }
}
