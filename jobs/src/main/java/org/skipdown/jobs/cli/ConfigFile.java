package org.skipdown.jobs.cli;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Spelling;
import org.skipdown.internal.option.Syntax;
import org.skipdown.internal.text.Words;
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
        throw Words.refusal(
            "%s sets '%s', which is not an option of %s. Keys are the names in --help, without the"
                + " dashes.",
            file, entry.getKey(), spec.name());
      }
      if (valueOf(name, arguments) == null && entry.getValue() != null) {
        List<String> given = values(option, entry.getValue());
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

  /** An empty list of invariants is none of them, which a flag has to spell out. */
  private static List<String> values(OptionSpec option, Object value) {
    List<String> items = Syntax.items(value);
    boolean names =
        Options.INVARIANTS.equals(option.userObject())
            || Options.PROPERTIES.equals(option.userObject());
    if (option.typeInfo().isBoolean()) {
      return Syntax.items(Syntax.FLAG.parser().parse(new Spelling(option.longestName(), items)));
    }
    if (items.isEmpty() && names) {
      return List.of("none");
    }
    return option.isMultiValue() ? items : List.of(String.join(",", items));
  }
}
