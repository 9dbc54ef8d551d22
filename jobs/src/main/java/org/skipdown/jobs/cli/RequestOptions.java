package org.skipdown.jobs.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.Warning;
import org.skipdown.internal.option.Combinations;
import org.skipdown.internal.option.Option;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Syntax;
import org.skipdown.internal.option.Terms;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.Missing;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The declared options, of the analysis and of reading, as flags: a picocli mixin. */
public final class RequestOptions {
  private static final Terms TERMS = new FlagTerms();

  private final Map<String, OptionSpec> flags = new HashMap<>();
  private final List<String> notices = new ArrayList<>();

  /** Picocli calls this as it builds the command. */
  @Spec
  void declare(CommandSpec command) {
    for (Option<?, ?> option :
        Stream.concat(Options.ALL.stream(), ReadOptions.ALL.stream()).toList()) {
      OptionSpec flag = flag(option);
      flags.put(option.name(), flag);
      command.addOption(flag);
    }
  }

  private static OptionSpec flag(Option<?, ?> option) {
    OptionSpec.Builder flag =
        OptionSpec.builder(TERMS.name(option)).description(option.help()).userObject(option);
    if (!option.syntax().words().isEmpty()) {
      flag.completionCandidates(option.syntax().words());
    }
    if (!option.valueLabel().isEmpty()) {
      flag.paramLabel(option.valueLabel());
    }
    return (switch (option.syntax().shape()) {
          case FLAG -> flag.type(Boolean.class);
          case INT, INT_OR_AUTO, LONG, DOUBLE, TEXT, NUMBERS, EDGES -> flag.type(String.class);
          case WORDS -> flag.type(List.class).auxiliaryTypes(String.class).splitRegex(",");
          case TEXTS -> flag.type(List.class).auxiliaryTypes(String.class);
        })
        .build();
  }

  /**
   * Returns what the flags ask, refusing any that cannot be used.
   *
   * @param warnings takes doubts about the files that the flags name
   */
  public Request toRequest(Consumer<Warning> warnings) {
    ReadOptions reading = ReadOptions.defaults();
    for (Option<ReadOptions, ?> option : ReadOptions.ALL) {
      Object given = given(option);
      reading = given == null ? reading : option.read(reading, given, TERMS);
    }
    reading.check();
    Settings settings = Settings.defaults();
    for (Option<Settings, ?> option : Options.ALL) {
      Object given = given(option);
      if (given != null && option.syntax().shape() == Syntax.Shape.EDGES) {
        Location file = Location.of(given.toString());
        List<String> labels = PatternFile.read(file, reading, warnings);
        notices.add(PatternFile.describe(file, labels));
        given = labels;
      }
      settings = given == null ? settings : option.read(settings, given, TERMS);
    }
    Combinations.check(settings, TERMS);
    if (reading.missing() == Missing.IMPUTE) {
      Combinations.checkImputing(settings, TERMS);
    }
    return new Request(settings, reading);
  }

  private @Nullable Object given(Option<?, ?> option) {
    return Objects.requireNonNull(flags.get(option.name())).getValue();
  }

  boolean isGiven(Option<?, ?> option) {
    return given(option) != null;
  }

  /** Returns what {@link #toRequest} read from the files that the flags name, in sentences. */
  List<String> notices() {
    return List.copyOf(notices);
  }
}
