package org.skipdown.jobs.simulate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.simulation.Artefacts;
import org.skipdown.internal.simulation.CohortDesign;
import org.skipdown.internal.simulation.Precision;
import org.skipdown.internal.simulation.Recipe;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Csv;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.storage.Location;

/**
 * Writes a study's first repetition as a folder of scans that {@code cohort} reads. Each cell is a
 * group.
 */
public final class MadeUpCohort {
  private static final String NOTICE = "MADE-UP.txt";
  private static final int YOUNGEST = 20;
  private static final int OLDEST = 60;

  private final Location folder;
  private final List<String> participants = new ArrayList<>(List.of("participant_id\tgroup\tage"));
  private final List<List<Object>> truth = new ArrayList<>();

  private MadeUpCohort(Location folder) {
    this.folder = folder;
  }

  /** Returns what was written, in a sentence. */
  public static String write(Study study, Location folder) {
    study.cells().forEach(MadeUpCohort::design);
    MadeUpCohort cohort = new MadeUpCohort(folder);
    try {
      cohort.clear();
    } catch (IOException e) {
      throw Publication.cannotWrite(folder, e);
    }
    new Publication()
        .add(
            NOTICE,
            out ->
                out.write(
                    "These scans are made up: skipdown drew them from the study "
                        + Words.quote(study.name())
                        + ".\ntruth.csv has each group's edges. Age has no effect.\n"))
        .publishTo(folder);
    List<String> groups = new ArrayList<>();
    for (Cell cell : study.cells()) {
      boolean shared =
          study.cells().stream().filter(other -> other.design().equals(cell.design())).count() > 1;
      String group = cell.design().replaceAll("[\\s\"]", "_") + (shared ? "-" + cell.number() : "");
      cohort.add(cell, group);
      groups.add(design(cell).subjects() + " in " + Words.quote(group));
    }
    new Publication()
        .add(
            "truth.csv",
            Csv.of(List.of("group", "from", "to", "partial_correlation"), cohort.truth))
        .add("participants.tsv", lines(cohort.participants))
        .publishTo(folder);
    return "Wrote made-up people, " + Words.list(groups) + ". Their true edges are in truth.csv.";
  }

  private static CohortDesign design(Cell cell) {
    Recipe recipe = cell.experiment().recipe();
    CohortDesign design = recipe.cohort();
    if (design == null || recipe.contrast() != null || !recipe.artefacts().equals(Artefacts.NONE)) {
      throw new BadInputException(
          "--write-cohort needs every design to have a cohort, and no contrast or artefacts, unlike "
              + Words.quote(cell.design())
              + ". See conf/studies/made-up.conf.");
    }
    return design;
  }

  /** Only an earlier made-up cohort is replaced. */
  private void clear() throws IOException {
    List<Location> entries = folder.exists() ? folder.list() : List.of();
    if (!entries.isEmpty() && !folder.resolve(NOTICE).exists()) {
      throw new BadInputException(
          folder
              + " holds other files, which made-up scans must not be mixed with. Choose another --out.");
    }
    for (Location entry : entries) {
      if (entry.name().matches("sub-\\d+")) {
        entry.delete();
      }
    }
  }

  private void add(Cell cell, String group) {
    Recipe recipe = cell.experiment().recipe();
    Precision precision = recipe.precision(0);
    List<String> names = Table.defaultNames(precision.size());
    precision
        .entries()
        .forEach(
            (edge, entry) ->
                truth.add(
                    List.of(
                        group,
                        names.get(edge.from()),
                        names.get(edge.to()),
                        -entry
                            / Math.sqrt(
                                precision.diagonal(edge.from()) * precision.diagonal(edge.to())))));
    for (List<Observations> scans : recipe.sample(design(cell), precision, 0).values()) {
      String subject = Words.format("sub-%02d", participants.size());
      participants.add(
          subject
              + "\t"
              + group
              + "\t"
              + Streams.of(recipe.seed(), subject).nextInt(YOUNGEST, OLDEST + 1));
      Publication files = new Publication();
      for (int run = 0; run < scans.size(); run++) {
        files.add(
            subject + "_task-rest_run-" + (run + 1) + "_atlas-MadeUp_timeseries.tsv",
            series(scans.get(run).table()));
      }
      files.publishTo(folder.resolve(subject + "/func"));
    }
  }

  private static Content series(Table table) {
    List<double[]> columns =
        IntStream.range(0, table.columnCount()).mapToObj(table::column).toList();
    Stream<String> rows =
        IntStream.range(0, table.rowCount())
            .mapToObj(
                i ->
                    columns.stream()
                        .map(column -> Words.format("%.4f", column[i]))
                        .collect(Collectors.joining("\t")));
    return lines(Stream.concat(Stream.of(String.join("\t", table.names())), rows).toList());
  }

  private static Content lines(List<String> lines) {
    return out -> out.write(String.join("\n", lines) + "\n");
  }
}
