package org.skipdown.jobs.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.Warning;
import org.skipdown.internal.batch.Batches;
import org.skipdown.internal.batch.Batching;
import org.skipdown.internal.contrast.Groups;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.engine.Runner;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.input.read.GroupedInput;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Settings;

/**
 * What is compared: the groups of rows in one table, or a file for each group.
 *
 * @param column the groups' column, or "files"
 * @param groups by label, in order
 * @param summaries a sentence on each file
 */
record Sources(String column, Map<String, Group> groups, List<String> summaries) {
  private static final String FILES = "files";

  /** One group's data, and the two things that are made of them. */
  sealed interface Group {
    String path();

    String sha256();

    Map<String, Region> regions();

    /** Returns the warnings of reading. */
    List<Warning> warnings();

    int unnamedWidth();

    Batches batches(Settings settings, Engine engine, Caller caller);

    Inference infer(Request request, Runner runner, Consumer<Warning> warnings);
  }

  private record OfRows(String path, Input input) implements Group {
    @Override
    public String sha256() {
      return input.sha256();
    }

    @Override
    public Map<String, Region> regions() {
      return input.regions();
    }

    @Override
    public List<Warning> warnings() {
      return input.warnings();
    }

    @Override
    public int unnamedWidth() {
      return input.unnamedWidth();
    }

    @Override
    public Batches batches(Settings settings, Engine engine, Caller caller) {
      return Batching.of(input.observations(), settings, engine, caller);
    }

    @Override
    public Inference infer(Request request, Runner runner, Consumer<Warning> warnings) {
      return Inference.run(request, input, path, runner, runner::description, warnings);
    }
  }

  Group get(String label) {
    return Objects.requireNonNull(groups.get(label));
  }

  /** Takes null where no column is named. */
  static Sources read(List<RunFile> files, @Nullable String column) {
    if (files.size() > 1 && column != null) {
      throw Words.refusal(
          "--group parts the rows of one file, and %d were given. Leave it out, and each file is a group.",
          files.size());
    }
    return files.size() == 1 ? ofColumn(files.get(0), column) : ofFiles(files);
  }

  private static Sources ofColumn(RunFile file, @Nullable String column) {
    GroupedInput input = Inputs.readGroups(file, column);
    List<String> labels = input.groups().distinct();
    String name = input.groups().column();
    Groups.checkCount(name, labels.size());
    Map<String, Group> groups = new LinkedHashMap<>();
    labels.forEach(label -> groups.put(label, new OfRows(file.file().toString(), input.of(label))));
    String guessed =
        column == null
            ? " The groups were taken from " + Words.quote(name) + "; --group names another column."
            : "";
    return new Sources(name, groups, List.of(input.whole().summary() + guessed));
  }

  private static Sources ofFiles(List<RunFile> files) {
    List<String> labels = labels(files.stream().map(RunFile::file).toList());
    Map<String, Group> groups = new LinkedHashMap<>();
    List<String> summaries = new ArrayList<>();
    for (RunFile file : files) {
      Input input = Inputs.read(List.of(file));
      summaries.add(input.summary());
      groups.put(labels.get(groups.size()), new OfRows(file.file().toString(), input));
    }
    if (groups.values().stream().map(Group::unnamedWidth).distinct().count() > 1) {
      throw Words.refusal(
          "The files' columns cannot be matched, since some are only numbered, and not up to the same number. Name the columns.");
    }
    if (files.stream().map(RunFile::reading).map(ReadOptions::part).distinct().count() == 1
        && groups.values().stream().map(Group::sha256).distinct().count() < groups.size()) {
      throw Words.refusal("Two of the files hold the same data. Give each group once.");
    }
    return new Sources(FILES, groups, summaries);
  }

  /** Names the files by their stems, or else by their folders, or else by their places. */
  private static List<String> labels(List<Location> files) {
    return Stream.<Function<Location, String>>of(
            file -> file.name().replaceFirst("(?<=.)\\.[^.]*(\\.gz)?$", ""),
            file -> file.parent().name())
        .map(name -> files.stream().map(name).map(Words::canonical).toList())
        .filter(
            names ->
                !names.contains("")
                    && names.stream().map(CohortFolder::folded).distinct().count() == files.size())
        .findFirst()
        .orElse(Indices.map(files.size(), i -> "file " + (i + 1)));
  }
}
