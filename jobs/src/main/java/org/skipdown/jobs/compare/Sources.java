package org.skipdown.jobs.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.check.MissingCodes;
import org.skipdown.internal.contrast.Groups;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.input.grid.Numbers;
import org.skipdown.jobs.input.read.GroupedInput;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;

/**
 * What is compared: the groups of rows in one table, or a file for each group.
 *
 * @param column the groups' column, or "files"
 * @param groups by label, in order
 * @param summaries a sentence on each file
 */
record Sources(String column, Map<String, GroupData> groups, List<String> summaries) {
  private static final String FILES = "files";

  GroupData get(String label) {
    return Objects.requireNonNull(groups.get(label));
  }

  /** Takes null where no column is named. */
  static Sources read(List<RunFile> files, @Nullable String column) {
    if (files.size() > 1 && column != null) {
      throw Words.refusal(
          "--group parts the rows of one file, and %d were given. Leave it out, and each file is a group.",
          files.size());
    }
    if (files.size() == 1 && files.get(0).reading().input().isMatrix()) {
      throw Words.refusal(
          "One matrix has no groups to compare. Give a file for each group. A matrix for each person goes to cohort.");
    }
    return files.size() == 1 ? ofColumn(files.get(0), column) : ofFiles(files);
  }

  private static Sources ofColumn(RunFile file, @Nullable String column) {
    GroupedInput input = Inputs.readGroups(file, column);
    List<String> labels = input.groups().distinct();
    String name = input.groups().column();
    Groups.checkCount(name, labels.size());
    refuseCodes(name, input.rowLabels());
    Map<String, GroupData> groups = new LinkedHashMap<>();
    labels.forEach(
        label -> groups.put(label, new GroupData.OfRows(file.file().toString(), input.of(label))));
    String guessed =
        column == null
            ? " The groups were taken from " + Words.quote(name) + "; --group names another column."
            : "";
    return new Sources(name, groups, List.of(input.whole().summary() + guessed));
  }

  private static void refuseCodes(String column, List<String> labels) {
    MissingCodes.Found found =
        MissingCodes.inDesign(
            labels.stream().mapToDouble(label -> Numbers.parse(label, false)).toArray());
    if (found.sure()) {
      String codes = found.codes().stream().map(Decimals::text).collect(Collectors.joining(","));
      throw Words.refusal(
          "The column %s has %s, like a code for a missing value. If it is one, give --missing-values=%s. If it is a group, give it another label.",
          Words.quote(column), codes, codes);
    }
  }

  private static Sources ofFiles(List<RunFile> files) {
    List<String> labels = labels(files.stream().map(RunFile::file).toList());
    Map<String, GroupData> groups = new LinkedHashMap<>();
    files.forEach(file -> groups.put(labels.get(groups.size()), GroupData.read(file)));
    List<GroupData.File> read = groups.values().stream().map(GroupData::file).toList();
    if (read.stream().map(GroupData.File::unnamedWidth).distinct().count() > 1) {
      throw Words.refusal(
          "The files' columns cannot be matched, since some are only numbered, and not up to the same number. Name the columns.");
    }
    if (read.stream().map(GroupData.File::sha256).distinct().count() < read.size()) {
      throw Words.refusal("Two of the files hold the same data. Give each group once.");
    }
    return new Sources(FILES, groups, read.stream().map(GroupData.File::summary).toList());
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
