package org.skipdown.jobs.simulate;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Syntax;
import org.skipdown.internal.simulation.Experiment;
import org.skipdown.internal.simulation.ProcedureKind;
import org.skipdown.jobs.simulate.Values.Value;
import org.skipdown.jobs.storage.Location;

/** Turns a study file into cells, refusing whatever can be seen to be wrong before work starts. */
public final class StudyFile {
  private static final int MAX_CELLS = 10_000;
  private static final int MAX_REPETITIONS = 1_000_000;
  private static final int USUAL_REPETITIONS = 500;

  /**
   * What the command line sets for every design.
   *
   * @param procedures empty to keep the file's
   */
  public record Overrides(@Nullable Integer repetitions, List<String> procedures) {
    public static final Overrides NONE = new Overrides(null, List.of());
  }

  private final Recipes recipes;
  private final Overrides overrides;
  private final List<Cell> cells = new ArrayList<>();

  private StudyFile(Location file, Overrides overrides) {
    this.recipes = new Recipes(file.parent());
    this.overrides = overrides;
  }

  public static Study read(Location file, Overrides overrides) {
    Value root = new Value(file.name(), Hocon.read(file));
    return blaming("In " + file.name(), () -> new StudyFile(file, overrides).study(file, root));
  }

  private Study study(Location file, Value root) {
    Map<String, Object> shared = keys(root);
    Set<String> read = new HashSet<>();
    Values top = new Values(shared, read);
    String name = top.get(Key.NAME, file.name().replaceFirst("\\.conf$", "")).text();
    if (shared.containsKey(Key.DESIGNS.label())) {
      Set<String> names = new HashSet<>();
      for (Value design : top.get(Key.DESIGNS).items()) {
        read.addAll(addDesign(design, shared, names));
      }
    } else {
      read.addAll(addGrid(name, shared));
    }
    if (cells.isEmpty()) {
      throw new BadInputException("designs is empty. Give at least one.");
    }
    refuseUnread(shared.keySet(), read);
    return new Study(name, file, List.copyOf(cells));
  }

  /** Adds a design's cells, and returns the keys that they read. */
  private Set<String> addDesign(Value design, Map<String, Object> shared, Set<String> names) {
    String number = String.valueOf(names.size() + 1);
    Map<String, Object> own = blaming("design " + number, () -> keys(design));
    String name = String.valueOf(own.getOrDefault(Key.NAME.label(), number));
    if (!names.add(name)) {
      throw new BadInputException("Two designs are named '" + name + "'. Give each its own name.");
    }
    own.remove(Key.NAME.label());
    Map<String, Object> all = new TreeMap<>(Key.ORDER);
    all.putAll(shared);
    all.putAll(own);
    return blaming(
        "design '" + name + "'",
        () -> {
          Set<String> read = addGrid(name, all);
          refuseUnread(own.keySet(), read);
          return read;
        });
  }

  private Set<String> addGrid(String design, Map<String, Object> keys) {
    Set<String> read = new HashSet<>();
    // A key that a scenario ignores, as the empty graph does its strength, would repeat a cell.
    Set<String> seen = new HashSet<>();
    for (Map<String, Object> point : grid(keys)) {
      Cell cell = cell(design, new Values(point, read));
      if (seen.add(cell.fingerprint())) {
        cell.experiment().validate();
        cells.add(cell);
      }
    }
    return read;
  }

  private List<Map<String, Object>> grid(Map<String, Object> keys) {
    List<Map<String, Object>> points = List.of(keys);
    for (Map.Entry<String, Object> entry : keys.entrySet()) {
      if (Key.isAxis(entry.getKey()) && entry.getValue() instanceof List<?> axis) {
        if (axis.isEmpty() || axis.contains(null)) {
          throw new Value(entry.getKey(), axis).isNot("one or more values");
        }
        if (cells.size() + (long) points.size() * axis.size() > MAX_CELLS) {
          throw new BadInputException(
              "The grid has over " + MAX_CELLS + " cells. Split the study.");
        }
        List<Map<String, Object>> finer = new ArrayList<>();
        for (Map<String, Object> point : points) {
          for (Object value : axis) {
            Map<String, Object> copy = new HashMap<>(point);
            copy.put(entry.getKey(), value);
            finer.add(copy);
          }
        }
        points = finer;
      }
    }
    return points;
  }

  private Cell cell(String design, Values values) {
    Value procedures = values.get(Key.PROCEDURES, ProcedureKind.CALIBRATED.label());
    if (!overrides.procedures().isEmpty()) {
      procedures = new Value("--procedures", overrides.procedures());
    }
    Value repetitions = values.get(Key.REPETITIONS, USUAL_REPETITIONS);
    if (overrides.repetitions() != null) {
      repetitions = new Value("--repetitions", overrides.repetitions());
    }
    return new Cell(
        cells.size() + 1,
        design,
        new Experiment(
            recipes.read(values),
            StudySettings.read(values),
            procedures(procedures),
            new StudySettings.KeyTerms()),
        values
            .find(Options.PATTERN.name())
            .map(value -> String.join(" ", Syntax.items(value.raw())))
            .orElse(null),
        repetitions.integer(1, MAX_REPETITIONS));
  }

  /** Returns the procedures in one fixed order, so that listing them in another changes nothing. */
  private static List<ProcedureKind> procedures(Value value) {
    Set<ProcedureKind> kinds = EnumSet.noneOf(ProcedureKind.class);
    for (Value item : value.items()) {
      kinds.addAll(
          "all".equals(item.raw())
              ? List.of(ProcedureKind.values())
              : List.of(item.choice(ProcedureKind.values())));
    }
    if (kinds.isEmpty()) {
      throw value.isNot("one or more procedures");
    }
    return List.copyOf(kinds);
  }

  private static Map<String, Object> keys(Value section) {
    Map<String, Object> keys = new TreeMap<>(Key.ORDER);
    for (Value field : section.fields("[{name = weak, strength = 0.2}]")) {
      Key.check(field.name());
      Object raw = field.raw();
      if (raw == null) {
        throw field.isNot("given a value");
      }
      keys.put(field.name(), raw);
    }
    return keys;
  }

  private static void refuseUnread(Set<String> given, Set<String> read) {
    for (String key : given) {
      if (!read.contains(key)) {
        throw new BadInputException(
            "The key '" + key + "' does not apply to any scenario here. Remove it.");
      }
    }
  }

  private static <T> T blaming(String place, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw new BadInputException(place + ": " + e.getMessage(), e);
    }
  }
}
