package org.skipdown.jobs.simulate;

import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Function;

/** Iteration over parts that are made one at a time. A flat-mapped stream's iterator buffers. */
final class Lazily {
  private Lazily() {}

  static <A, B> Iterable<B> flatten(Iterable<A> items, Function<A, Iterable<B>> part) {
    return () ->
        new Iterator<>() {
          private final Iterator<A> outer = items.iterator();
          private Iterator<B> inner = Collections.emptyIterator();

          @Override
          public boolean hasNext() {
            while (!inner.hasNext() && outer.hasNext()) {
              inner = part.apply(outer.next()).iterator();
            }
            return inner.hasNext();
          }

          @Override
          public B next() {
            if (!hasNext()) {
              throw new NoSuchElementException();
            }
            return inner.next();
          }
        };
  }
}
