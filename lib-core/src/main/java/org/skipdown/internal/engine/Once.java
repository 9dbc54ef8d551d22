package org.skipdown.internal.engine;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is found when it is first asked for. Not for several threads. */
public final class Once<T> implements Supplier<T> {
  private final Supplier<T> finder;
  private @Nullable T value;

  public Once(Supplier<T> finder) {
    this.finder = finder;
  }

  @Override
  public T get() {
    if (value == null) {
      value = finder.get();
    }
    return value;
  }
}
