package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Vectors;

/**
 * Some values of each unit, such as one for each pair. They are made wherever they are needed, so
 * that no machine holds everyone's.
 *
 * @param width how many each unit has
 */
public record UnitValues(int families, int width, Source source) implements Serializable {
  /** About so many values come back from one task. */
  private static final int PER_TASK = 1 << 19;

  private static final int MOST_FAMILIES = 32;

  /** Gives the values of each of a family's units. */
  @FunctionalInterface
  interface Source extends Serializable {
    List<float[]> of(int family);
  }

  /** Turns one unit's values into others. */
  @FunctionalInterface
  interface Mapping extends Serializable {
    float[] of(float[] values);
  }

  /** Takes values that are at hand, of units that are each a family. */
  static UnitValues of(List<float[]> held) {
    return new UnitValues(held.size(), held.get(0).length, unit -> List.of(held.get(unit)));
  }

  UnitValues map(int newWidth, Mapping mapping) {
    return new UnitValues(
        families, newWidth, family -> source.of(family).stream().map(mapping::of).toList());
  }

  /** Returns the values at some places. */
  public UnitValues select(int[] places) {
    return map(
        places.length, own -> Vectors.toFloats(Vectors.of(places.length, i -> own[places[i]])));
  }

  /** Hands over each unit's values and its position, in order. */
  public void forEach(Engine engine, ObjIntConsumer<float[]> sink) {
    int size = Math.max(1, Math.min(MOST_FAMILIES, PER_TASK / width));
    int[] unit = {0};
    engine.<UnitValues, float[][]>runInOrder(
        "Collecting values",
        this,
        (families + size - 1) / size,
        (values, block) -> values.block(block, size),
        block -> Stream.of(block).forEach(own -> sink.accept(own, unit[0]++)));
  }

  /** Returns the units' values in one of the blocks of so many families. */
  float[][] block(int block, int size) {
    return IntStream.range(block * size, Math.min(families, (block + 1) * size))
        .mapToObj(source::of)
        .flatMap(List::stream)
        .toArray(float[][]::new);
  }
}
