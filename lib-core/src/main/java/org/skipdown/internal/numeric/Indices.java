package org.skipdown.internal.numeric;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Goes through the indices from 0 up to a count, in order. */
public final class Indices {
  private Indices() {}

  public static int[] where(int count, IntPredicate holds) {
    return IntStream.range(0, count).filter(holds).toArray();
  }

  public static <T> List<T> map(int count, IntFunction<T> item) {
    return IntStream.range(0, count).mapToObj(item).toList();
  }

  /** Returns the indices that pass a test, by increasing key. Ties keep their order. */
  public static IntStream ascending(int count, IntPredicate holds, ToDoubleFunction<Integer> key) {
    return IntStream.range(0, count)
        .filter(holds)
        .boxed()
        .sorted(Comparator.comparingDouble(key))
        .mapToInt(i -> i);
  }
}
