package org.skipdown.invariant;

import java.util.List;
import java.util.stream.Collectors;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Property;

/** The built-in invariants and properties. */
public final class Invariants {
  public static final Invariant COMPONENTS = new Components();
  public static final Invariant MAX_DEGREE = new MaxDegree();
  public static final Invariant ISOLATED = new Isolated();

  public static final Property CYCLE = new Cycle();

  private Invariants() {}

  /** Returns every built-in invariant that is not a property. */
  public static List<Invariant> all() {
    return List.of(COMPONENTS, MAX_DEGREE, ISOLATED);
  }

  /** Returns every built-in property. */
  public static List<Property> properties() {
    return List.of(CYCLE);
  }

  /** Returns the invariant that the command line calls by this name. */
  public static Invariant named(String name) {
    return find(name, "invariant", all());
  }

  /** Returns the property that the command line calls by this name. */
  public static Property propertyNamed(String name) {
    return find(name, "property", properties());
  }

  private static <T extends Invariant> T find(String name, String kind, List<T> known) {
    for (T invariant : known) {
      if (invariant.name().equals(name)) {
        return invariant;
      }
    }
    String names = known.stream().map(Invariant::name).collect(Collectors.joining(", "));
    throw new BadInputException(
        "There is no " + kind + " '" + name + "'. Choose from " + names + ".");
  }
}
