package org.skipdown.invariant;

import org.skipdown.graph.Direction;
import org.skipdown.graph.Invariant;

/** An invariant that gives in one place all that does not depend on a graph. */
interface BuiltInInvariant extends Invariant {
  record Profile(String name, Direction direction, String quantity) {}

  Profile profile();

  @Override
  default String name() {
    return profile().name();
  }

  @Override
  default Direction direction() {
    return profile().direction();
  }

  @Override
  default String quantity() {
    return profile().quantity();
  }
}
