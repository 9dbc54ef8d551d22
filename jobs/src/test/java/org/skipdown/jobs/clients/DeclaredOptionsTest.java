package org.skipdown.jobs.clients;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.apache.spark.ml.param.Param;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.internal.option.Option;
import org.skipdown.internal.option.Syntax.Shape;
import org.skipdown.jobs.cli.Main;
import org.skipdown.ml.SkipdownEstimator;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The packages in other languages take all that they know of the options from one file each. */
class DeclaredOptionsTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> JOBS = List.of("infer", "compare", "cohort", "simulate");

  /** The columns of CSV files that may hold users' text, which is never taken for a number. */
  private static final String TEXT_COLUMNS =
      "from to name node first second network person label subject group folder path reason warnings design failure";

  /**
   * One line of the file.
   *
   * @param param its name in Spark ML, if it has one
   */
  record Declared(
      String name,
      List<String> commands,
      String shape,
      String label,
      List<String> choices,
      String help,
      String param) {}

  private static Shape shape(OptionSpec flag) {
    if (flag.userObject() instanceof Option<?, ?> option) {
      return option.syntax().shape();
    }
    if (flag.isMultiValue()) {
      return flag.splitRegex().isEmpty() ? Shape.TEXTS : Shape.WORDS;
    }
    boolean whole = flag.type() == int.class || flag.type() == Integer.class;
    return flag.typeInfo().isBoolean() ? Shape.FLAG : whole ? Shape.INT : Shape.TEXT;
  }

  private static String label(Shape shape) {
    return shape.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Collection<Declared> declared() {
    List<Param<?>> params = new ArrayList<>(List.of(new SkipdownEstimator().params()));
    Map<String, Declared> byHelp = new LinkedHashMap<>();
    for (String job : JOBS) {
      for (OptionSpec flag :
          new CommandLine(Main.class).getSubcommands().get(job).getCommandSpec().options()) {
        if (!flag.usageHelp() && !flag.versionHelp() && !flag.longestName().equals("--out")) {
          String help = String.join(" ", flag.description());
          byHelp.computeIfAbsent(help, unused -> declared(flag, help, params)).commands().add(job);
        }
      }
    }
    // It is an argument of each function, and here only so that remedies can name it.
    byHelp.put("", new Declared("out", List.of(), label(Shape.TEXT), "DIR", List.of(), "", null));
    for (Param<?> own : params) {
      Shape shape = own.name().endsWith("Cols") ? Shape.WORDS : Shape.TEXT;
      byHelp.put(
          own.doc(),
          new Declared(own.name(), List.of(), label(shape), "", List.of(), own.doc(), own.name()));
    }
    return byHelp.values();
  }

  /** Takes the flag's param out of those that are left. */
  private static Declared declared(OptionSpec flag, String help, List<Param<?>> params) {
    Optional<Param<?>> param =
        params.stream().filter(own -> own.doc().startsWith(help)).findFirst();
    param.ifPresent(params::remove);
    Iterable<String> choices = Objects.requireNonNullElse(flag.completionCandidates(), List.of());
    return new Declared(
        flag.longestName().substring(2),
        new ArrayList<>(),
        label(shape(flag)),
        shape(flag) == Shape.FLAG ? "" : flag.paramLabel(),
        StreamSupport.stream(choices.spliterator(), false).toList(),
        help,
        param.map(Param::name).orElse(null));
  }

  @ParameterizedTest
  @ValueSource(strings = {"python/src/skipdown", "r/inst"})
  void aPackageHasEveryOptionAsItIsDeclared(String folder) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Declared option : declared()) {
      lines.add(JSON.writeValueAsString(option));
    }
    String expected =
        "{\"textColumns\": %s,\n\"options\": [\n%s\n]}\n"
            .formatted(
                JSON.writeValueAsString(TEXT_COLUMNS.split(" ", -1)), String.join(",\n", lines));
    Path file = Path.of(System.getProperty("skipdown.home"), "clients", folder, "options.json");
    if (Boolean.getBoolean("update")) {
      Files.writeString(file, expected);
    }
    assertThat(file).as("-Dupdate=true writes this file again").hasContent(expected);
  }
}
