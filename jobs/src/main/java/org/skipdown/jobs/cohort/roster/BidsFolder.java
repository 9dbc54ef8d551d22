package org.skipdown.jobs.cohort.roster;

import static org.skipdown.jobs.cohort.roster.BidsFile.ATLAS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.BidsName;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.input.rows.Censoring;
import org.skipdown.jobs.storage.Globs;
import org.skipdown.jobs.storage.Location;
import org.skipdown.jobs.storage.NaturalOrder;

/**
 * Finds the regions' series in a folder of BIDS derivatives, as XCP-D and giga_connectome write
 * them.
 */
record BidsFolder(Location folder, Globs globs) {
  BidsFolder(Location folder) {
    this(folder, new Globs());
  }

  /**
   * Returns the table of participants: the folder's own, or that of the data set whose derivatives
   * it is among.
   */
  Optional<Location> participants() throws IOException {
    for (Location home :
        folder.parent().name().equals("derivatives")
            ? List.of(folder, folder.parent().parent())
            : List.of(folder)) {
      if (home.resolve("participants.tsv").isListed()) {
        return Optional.of(home.resolve("participants.tsv"));
      }
    }
    return Optional.empty();
  }

  /** Returns a scan for each chosen series, with its entities as facts. */
  List<Scan> scans(Listing listing, ReadOptions shared, Consumer<Warning> warnings)
      throws IOException {
    List<BidsFile> all = find("sub-*/**/sub-*_{timeseries,outliers}.*");
    List<BidsFile> series =
        all.stream()
            .filter(each -> each.isTable("_timeseries") && each.entities().containsKey(ATLAS))
            .toList();
    if (series.isEmpty()) {
      throw new BadInputException(
          folder
              + " is a folder with no sub-*/.../*_timeseries.tsv that names an atlas, as XCP-D and giga_connectome write. Give a manifest, or a glob such as '"
              + folder
              + "/*.csv'.");
    }
    Map<Location, List<BidsFile>> beside = byFolder(series.stream());
    Map<Location, List<BidsFile>> masks =
        byFolder(all.stream().filter(each -> each.isTable("_outliers")));
    List<BidsFile> chosen = SeriesChoice.of(series, listing);
    warnOfOthers(all, beside, chosen, warnings);
    Map<Boolean, List<BidsFile>> joined =
        chosen.stream()
            .collect(
                Collectors.partitioningBy(each -> Concatenations.isOne(each, near(each, beside))));
    warn(
        "joined-copy",
        "Passed over, as copies of the runs beside them: %s.",
        BidsFile.names(joined.getOrDefault(true, List.of())),
        warnings);
    List<BidsFile> labels = new ArrayList<>(find("atlases/**/*_dseg.tsv"));
    labels.addAll(find("sourcedata/atlases/**/*_dseg.tsv"));
    List<Scan> scans = new ArrayList<>();
    List<String> unmasked = new ArrayList<>();
    for (BidsFile each : joined.getOrDefault(false, List.of())) {
      String subject = "sub-" + each.get("sub");
      ReadOptions reading =
          labelsOf(each, labels).map(shared::orLabels).orElse(shared).forSubject(subject);
      Optional<Location> mask =
          each.mask(near(each, masks), near(each, beside)).map(BidsFile::file);
      if (mask.isEmpty() && !masks.isEmpty()) {
        unmasked.add(each.file().name());
      }
      Map<String, String> facts = new LinkedHashMap<>(each.entities());
      facts.put("session", each.entities().getOrDefault("ses", ""));
      facts.put("path", each.file().toString());
      scans.add(
          new Scan(
              subject,
              "",
              RunFile.of(
                  List.of(each.file()),
                  mask.map(file -> reading.withMask(file, Censoring.OUTLIERS)).orElse(reading)),
              Facts.of(List.copyOf(facts.keySet()), List.copyOf(facts.values()))));
    }
    warn(
        "no-outliers",
        "Others have an outliers.tsv, but nothing is censored in %s.",
        unmasked,
        warnings);
    return scans;
  }

  /** Names the files that belong to no series, and the people who are left without one. */
  private void warnOfOthers(
      List<BidsFile> all,
      Map<Location, List<BidsFile>> series,
      List<BidsFile> chosen,
      Consumer<Warning> warnings)
      throws IOException {
    Map<Boolean, List<BidsFile>> strays =
        all.stream()
            .filter(each -> !each.file().name().endsWith(".json"))
            .filter(
                each ->
                    near(each, series).stream()
                        .noneMatch(
                            own ->
                                own.agrees(each)
                                    && (each.isTable("_outliers")
                                        || own.get(ATLAS).equals(each.get(ATLAS)))))
            .collect(Collectors.partitioningBy(each -> each.isTable("_outliers")));
    warn(
        "passed-over",
        "Passed over, since only a *_timeseries.tsv that names an atlas is read: %s. To use them, list them in a manifest.",
        BidsFile.names(strays.getOrDefault(false, List.of())),
        warnings);
    warn(
        "no-series",
        "These masks have no series, so their runs are not used: %s.",
        BidsFile.names(strays.getOrDefault(true, List.of())),
        warnings);
    Set<String> people = new TreeSet<>(NaturalOrder.NAMES);
    globs.folders(folder.resolve("sub-*")).forEach(own -> people.add(BidsName.subject(own.name())));
    chosen.forEach(each -> people.remove("sub-" + each.get("sub")));
    warn(
        "no-series",
        "Not in the cohort, having no series of the kind that is read: %s.",
        List.copyOf(people),
        warnings);
  }

  private static void warn(
      String code, String pattern, List<String> names, Consumer<Warning> warnings) {
    if (!names.isEmpty()) {
      warnings.accept(Words.warning(code, pattern, Words.list(names)));
    }
  }

  private static Map<Location, List<BidsFile>> byFolder(Stream<BidsFile> files) {
    return files.collect(Collectors.groupingBy(each -> each.file().parent()));
  }

  private static List<BidsFile> near(BidsFile file, Map<Location, List<BidsFile>> byFolder) {
    return byFolder.getOrDefault(file.file().parent(), List.of());
  }

  private List<BidsFile> find(String glob) throws IOException {
    return globs.expand(folder.resolve(glob)).stream().map(BidsFile::of).toList();
  }

  /** An atlas may be there for several templates. */
  private static Optional<Location> labelsOf(BidsFile series, List<BidsFile> labels) {
    return labels.stream()
        .filter(each -> each.get(ATLAS).equals(series.get(ATLAS)))
        .min(Comparator.comparing(each -> !each.get("tpl").equals(series.get("space"))))
        .map(BidsFile::file);
  }
}
