package org.skipdown.invariant;

import org.skipdown.graph.Property;

/** A property that gives all its words in one place. */
interface BuiltInProperty extends Property {
  record Wording(String name, String claim, String denial) {}

  Wording wording();

  @Override
  default String name() {
    return wording().name();
  }

  @Override
  default String claim() {
    return wording().claim();
  }

  @Override
  default String denial() {
    return wording().denial();
  }
}
