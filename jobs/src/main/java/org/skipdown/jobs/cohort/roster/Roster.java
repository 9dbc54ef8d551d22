package org.skipdown.jobs.cohort.roster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.column.ColumnReader;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.cohort.store.Memo;
import org.skipdown.jobs.cohort.store.Workspace;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.storage.Location;

/**
 * The scans of a cohort, in the order given, by the names of their folders.
 *
 * @param join empty without a table of participants
 * @param sessionFiles how many of BIDS's have a column that is used
 * @param sliceCounts for the run to save, so that the next need not open the files
 */
public record Roster(
    Map<String, Scan> scans,
    UsedColumns columns,
    WrittenRows written,
    Optional<Join> join,
    long sessionFiles,
    Memo<Integer> sliceCounts,
    List<Warning> warnings) {

  /** Reads one manifest, one folder of BIDS derivatives, or any number of globs and data files. */
  public static Roster of(Listing listing, ReadOptions reading, Location out) {
    try {
      return read(listing, reading, out);
    } catch (IOException e) {
      throw new BadInputException("Cannot list the subjects: " + e.getMessage() + ".", e);
    }
  }

  private static Roster read(Listing listing, ReadOptions reading, Location out)
      throws IOException {
    List<Warning> warnings = new ArrayList<>();
    Listed listed = list(listing, reading, out, warnings::add);
    listed.scans.forEach(scan -> scan.files().forEach(file -> refuseInOutput(file, out)));
    SessionFiles sessions = new SessionFiles(listing, reading, warnings::add);
    Memo<Integer> counts = new Memo<>(Workspace.privateFile(out, "slices.json"), Integer.class);
    Slices slices = new Slices(listed.participants == null ? listing.columns().id() : null, counts);
    List<Scan> rows = sessions.join(slices.of(listed.scans));
    Optional<Join> join = Optional.empty();
    Location file = listed.participants;
    if (file != null) {
      refuseInOutput(file, out);
      Participants participants = new Participants(file, listing, rows, reading, warnings::add);
      rows = participants.join();
      join = Optional.of(participants.summary());
    } else if (listing.columns().id() != null && !slices.usedId()) {
      throw new BadInputException(
          "--id names a column of the table of participants, and there is none. Give --participants, or leave --id out.");
    }
    sessions.checkUnread(rows);
    UsedColumns columns = UsedColumns.read(listing, rows, reader(reading, warnings::add));
    List<Scan> scans = Sessions.join(columns.grouped(rows)).stream().map(columns::mended).toList();
    FolderNames.refuseCollidingGroups(scans.stream().map(Scan::group).toList());
    warnings.addAll(Namesakes.in(scans, listing.columns().family()));
    return new Roster(
        FolderNames.assign(scans),
        columns,
        new WrittenRows(rows, reader(reading, unused -> {})),
        join,
        sessions.count(),
        counts,
        List.copyOf(warnings));
  }

  private static ColumnReader reader(ReadOptions reading, Consumer<Warning> warnings) {
    return new ColumnReader(reading.missingValues(), reading.layout().decimal(), warnings);
  }

  /** Says which tables were joined to the scans, and how. */
  public List<String> sentences() {
    List<String> lines = new ArrayList<>(join.map(Join::sentence).stream().toList());
    if (sessionFiles > 0) {
      lines.add(
          Words.format(
              "Joined %s by session. Their cells come before the participants'.",
              Words.count(sessionFiles, "sub-*_sessions.tsv file")));
    }
    return lines;
  }

  private record Listed(List<Scan> scans, @Nullable Location participants) {}

  private static Listed list(
      Listing listing, ReadOptions reading, Location out, Consumer<Warning> warnings)
      throws IOException {
    Location first = Location.of(listing.paths().get(0));
    Location participants = listing.participants();
    boolean alone = listing.paths().size() == 1;
    if (alone && first.isDirectory() && !first.name().contains(".parquet")) {
      if (reading.input().isMatrix()) {
        throw Words.refusal(
            "Only series are read from a folder. For matrices, give a manifest, or a glob such as %s.",
            Words.shell(first + "/sub-*/func/*_relmat.tsv"));
      }
      BidsFolder folder = new BidsFolder(first);
      return new Listed(
          folder.scans(listing, reading, warnings),
          participants != null ? participants : folder.participants().orElse(null));
    }
    if (!listing.select().isEmpty()) {
      throw new BadInputException(
          "--select chooses among the series of a BIDS folder, and "
              + first
              + " is none. Leave it out.");
    }
    if (alone && Manifest.isOne(first, reading)) {
      refuseInOutput(first, out);
      return new Listed(Manifest.read(first, listing.used(), reading, warnings), participants);
    }
    return new Listed(matches(listing.paths(), reading, participants, out), participants);
  }

  private static List<Scan> matches(
      List<String> sources, ReadOptions reading, @Nullable Location participants, Location out)
      throws IOException {
    Set<Location> files = new TreeSet<>();
    List<Location> globs = new ArrayList<>();
    for (String source : sources) {
      Location pattern = Location.of(source);
      if (pattern.isListed()) {
        files.add(pattern);
        continue;
      }
      List<Location> found =
          Location.glob(source).stream().filter(file -> !isOwnOutput(file, out)).toList();
      if (found.isEmpty()) {
        throw new BadInputException(
            "No file matches " + source + ". Give a manifest, or a glob of the subjects' files.");
      }
      files.addAll(found);
      globs.add(pattern);
    }
    // A wide glob, quoted or not, also catches the atlas or the confounds that lie beside the data.
    reading.sideFiles(out).forEach(files::remove);
    files.removeIf(file -> file.equals(participants));
    if (files.isEmpty()) {
      throw new BadInputException("No subject's file is among " + Words.list(sources) + ".");
    }
    List<Scan> scans = new ArrayList<>();
    SubjectNames.of(List.copyOf(files), globs, CohortFolder.names(out))
        .forEach((file, name) -> scans.add(new Scan(name, "", file, reading.forSubject(name))));
    return scans;
  }

  private static boolean isOwnOutput(Location file, Location out) {
    boolean resultName = ResultFiles.NAMES.contains(file.name()) || file.name().endsWith(".html");
    return CohortFolder.owns(out, file) && (resultName || file.parent().equals(out));
  }

  private static void refuseInOutput(Location file, Location out) {
    if (CohortFolder.owns(out, file)) {
      throw new BadInputException(
          "The results would overwrite or move " + file + ". Choose another --out.");
    }
  }
}
