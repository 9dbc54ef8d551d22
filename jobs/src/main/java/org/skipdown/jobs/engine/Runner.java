package org.skipdown.jobs.engine;

import org.skipdown.internal.engine.Engine;

/** An engine that holds resources, and can say what it is. */
public interface Runner extends Engine, AutoCloseable {
  /** Returns where the tasks ran, in words. */
  String description();

  /** Returns the heap in which tasks run. */
  Heap heap();

  /**
   * Says that tasks will surely come, so that a slow start can overlap the reading of the input.
   */
  default void expectWork() {}

  @Override
  void close();
}
