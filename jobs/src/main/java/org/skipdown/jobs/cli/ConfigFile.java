package org.skipdown.jobs.cli;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.storage.Location;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Turns {@code --config FILE} into the options that it holds. The command line wins over it. */
final class ConfigFile {
  static final String OPTION = "--config";
  private static final int MAX_BYTES = 1 << 20;

  private ConfigFile() {}

  static String[] expand(CommandLine root, String[] arguments) {
    CommandLine command = root.getSubcommands().get(arguments[0]);
    String file = valueOf(OPTION, arguments);
    if (command == null || file == null) {
      return arguments;
    }
    CommandSpec spec = command.getCommandSpec();
    List<String> expanded = new ArrayList<>(Arrays.asList(arguments));
    for (Map.Entry<String, Object> entry : read(Location.of(file)).entrySet()) {
      String name = "--" + entry.getKey();
      OptionSpec option = spec.optionsMap().get(name);
      if (option == null || name.equals(OPTION)) {
        throw new BadInputException(
            file
                + " sets '"
                + entry.getKey()
                + "', which is not an option of "
                + spec.name()
                + ". Keys are the names in --help, without the dashes.");
      }
      if (valueOf(name, arguments) == null && entry.getValue() != null) {
        List<String> values = values(entry.getValue());
        List<String> given = option.isMultiValue() ? values : List.of(String.join(",", values));
        expanded.addAll(1, given.stream().map(value -> name + "=" + value).toList());
      }
    }
    return expanded.toArray(String[]::new);
  }

  /** Returns what follows an option, or null if the option is absent. */
  private static @Nullable String valueOf(String name, String[] arguments) {
    for (int i = 1; i < arguments.length; i++) {
      if (arguments[i].equals(name)) {
        return i + 1 < arguments.length ? arguments[i + 1] : "";
      }
      if (arguments[i].startsWith(name + "=")) {
        return arguments[i].substring(name.length() + 1);
      }
    }
    return null;
  }

  private static Map<String, Object> read(Location file) {
    try (InputStream in = file.open()) {
      String text = new String(in.readNBytes(MAX_BYTES), StandardCharsets.UTF_8);
      ConfigParseOptions options =
          ConfigParseOptions.defaults().setOriginDescription(file.toString());
      return new TreeMap<>(ConfigFactory.parseString(text, options).resolve().root().unwrapped());
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read the --config file " + file + ": " + e.getMessage(), e);
    } catch (ConfigException e) {
      throw new BadInputException("Cannot use the --config file " + e.getMessage(), e);
    }
  }

  private static List<String> values(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().flatMap(item -> values(item).stream()).toList();
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream().map(e -> e.getKey() + "=" + e.getValue()).sorted().toList();
    }
    return List.of(
        value instanceof Double number
            ? BigDecimal.valueOf(number).toPlainString()
            : String.valueOf(value));
  }
}
