package org.skipdown.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Runs one function for each of many small items, a block of items to a task. */
public final class Blocks {
  /** Items in a task: enough to outweigh the cost of scheduling it on a cluster. */
  private static final int SIZE = 64;

  private Blocks() {}

  /** Returns the results for items 0 to {@code items - 1}, in order. */
  public static <S extends Serializable, R extends Serializable> List<R> map(
      Engine engine, String stage, S shared, int items, Engine.Task<S, R> item) {
    Engine.Task<S, ArrayList<R>> block =
        (data, index) -> {
          ArrayList<R> results = new ArrayList<>();
          for (int i = index * SIZE; i < Math.min(items, (index + 1) * SIZE); i++) {
            results.add(item.run(data, i));
          }
          return results;
        };
    return engine.map(stage, shared, (items + SIZE - 1) / SIZE, block).stream()
        .flatMap(List::stream)
        .toList();
  }
}
