package org.skipdown.jobs.cli;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.skipdown.option.BoundKind;
import org.skipdown.option.Choice;
import org.skipdown.option.ColumnType;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the options that choose one constant of an enum, by its label. */
final class Converters {
  /** Other spellings of labels. */
  private static final Map<String, String> ALIASES = Map.of("copula", "transelliptical");

  private Converters() {}

  static void register(CommandLine commandLine) {
    register(commandLine, BoundKind.class);
    register(commandLine, ColumnType.class);
    register(commandLine, EstimatorKind.class);
    register(commandLine, LevelScale.class);
    register(commandLine, Method.class);
    register(commandLine, ModelKind.class);
    register(commandLine, Rows.class);
  }

  private static <E extends Enum<E> & Choice> void register(
      CommandLine commandLine, Class<E> type) {
    commandLine.registerConverter(type, text -> choice(text, type.getEnumConstants()));
  }

  private static <E extends Choice> E choice(String text, E[] choices) {
    for (E choice : choices) {
      if (choice.label().equalsIgnoreCase(ALIASES.getOrDefault(text, text))) {
        return choice;
      }
    }
    String labels = Arrays.stream(choices).map(Choice::label).collect(Collectors.joining(", "));
    throw new TypeConversionException("'" + text + "' is not one of " + labels);
  }
}
