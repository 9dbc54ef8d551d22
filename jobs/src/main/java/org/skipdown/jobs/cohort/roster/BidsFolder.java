package org.skipdown.jobs.cohort.roster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.BidsName;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.storage.Location;
import org.skipdown.jobs.storage.NaturalOrder;

/**
 * Finds the regions' series in a folder of BIDS derivatives, as XCP-D and giga_connectome write
 * them.
 */
record BidsFolder(Location folder) {
  private static final String ATLAS = "atlas";

  /**
   * The entities that tell one person's scans apart. Any other says which of several things was
   * made of a scan.
   */
  private static final Set<String> OF_SCANS = Set.of("sub", "ses", "run", "dir", "acq", "chunk");

  private static final Map<String, String> PLURALS =
      Map.of(ATLAS, "atlases", "task", "tasks", "desc", "strategies", "space", "spaces");

  /** The one column of XCP-D's outliers that marks motion. */
  private static final String OUTLIERS = "framewise_displacement";

  /** What stands for an entity that a name lacks. */
  private static final String NONE = "none";

  private record Named(Location file, Map<String, String> entities) {
    /** Tools write the atlas as {@code atlas-} or {@code seg-}. */
    static Named of(Location file) {
      Map<String, String> entities = BidsName.entities(file.name());
      Optional.ofNullable(entities.remove("seg"))
          .ifPresent(label -> entities.merge(ATLAS, label, String::concat));
      return new Named(file, entities);
    }

    String get(String entity) {
      return entities.getOrDefault(entity, NONE);
    }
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
    List<Named> all = find("sub-*/**/sub-*_{timeseries,outliers}.{tsv,tsv.gz}");
    List<Named> series =
        all.stream()
            .filter(
                each ->
                    each.file.name().contains("_timeseries.") && each.entities.containsKey(ATLAS))
            .toList();
    if (series.isEmpty()) {
      throw new BadInputException(
          folder
              + " is a folder with no sub-*/.../*_timeseries.tsv that names an atlas, as XCP-D and giga_connectome write. Give a manifest, or a glob such as '"
              + folder
              + "/*.csv'.");
    }
    series = withoutConcatenations(chosen(series, listing));
    Map<Location, List<Named>> masks =
        all.stream()
            .filter(each -> each.file.name().contains("_outliers."))
            .collect(Collectors.groupingBy(each -> each.file.parent()));
    List<Named> labels = new ArrayList<>(find("atlases/**/*_dseg.tsv"));
    labels.addAll(find("sourcedata/atlases/**/*_dseg.tsv"));
    List<Scan> scans = new ArrayList<>();
    List<String> unmasked = new ArrayList<>();
    for (Named each : series) {
      String subject = "sub-" + each.get("sub");
      ReadOptions reading =
          labelsOf(each, labels).map(shared::orLabels).orElse(shared).forSubject(subject);
      Optional<Location> mask = maskOf(each, masks.getOrDefault(each.file.parent(), List.of()));
      if (mask.isEmpty() && !masks.isEmpty()) {
        unmasked.add(each.file.name());
      }
      Map<String, String> facts = new LinkedHashMap<>(each.entities);
      facts.put("session", each.entities.getOrDefault("ses", ""));
      facts.put("path", each.file.toString());
      scans.add(
          new Scan(
              subject,
              "",
              RunFile.of(
                  List.of(each.file),
                  mask.map(file -> reading.withMask(file, OUTLIERS)).orElse(reading)),
              Facts.of(List.copyOf(facts.keySet()), List.copyOf(facts.values()))));
    }
    if (!unmasked.isEmpty()) {
      warnings.accept(
          new Warning(
              "no-outliers",
              "Others have an outliers.tsv, but nothing is censored in "
                  + Words.list(unmasked)
                  + "."));
    }
    return scans;
  }

  private List<Named> find(String glob) throws IOException {
    return Location.glob(folder + "/" + glob).stream().map(Named::of).toList();
  }

  /**
   * Applies the user's choices, and refuses what could still be several things. The groups' entity
   * may vary.
   */
  private static List<Named> chosen(List<Named> all, Listing listing) {
    Map<String, List<String>> wanted = new TreeMap<>();
    for (String choice : listing.select()) {
      String[] parts = choice.strip().split("[=-]", 2);
      if (parts.length < 2) {
        throw new BadInputException(
            "--select takes ENTITY=LABEL, as in task=rest, not " + Words.quote(choice) + ".");
      }
      wanted
          .computeIfAbsent(parts[0].equals("seg") ? ATLAS : parts[0], unused -> new ArrayList<>())
          .add(parts[1]);
    }
    List<Named> left = all;
    for (Map.Entry<String, List<String>> choice : wanted.entrySet()) {
      List<String> known = labels(left, choice.getKey());
      for (String label : choice.getValue()) {
        if (!known.contains(label)) {
          throw new BadInputException(
              Words.format(
                  "--select %s=%s matches no series. They have %s.",
                  choice.getKey(), label, String.join(", ", known)));
        }
      }
      left =
          left.stream()
              .filter(each -> choice.getValue().contains(each.get(choice.getKey())))
              .toList();
    }
    List<String> doubts = new ArrayList<>();
    List<String> example = new ArrayList<>(listing.select());
    for (String entity :
        left.stream().flatMap(each -> each.entities.keySet().stream()).distinct().toList()) {
      List<String> known = labels(left, entity);
      boolean meant =
          OF_SCANS.contains(entity)
              || entity.equalsIgnoreCase(listing.groupColumn())
              || (entity.equals("task") && wanted.containsKey(entity));
      if (known.size() > 1 && !meant) {
        doubts.add(
            PLURALS.getOrDefault(entity, "labels of " + entity)
                + " ("
                + String.join(", ", known)
                + ")");
        example.add(entity + "=" + known.get(0));
      }
    }
    if (!doubts.isEmpty()) {
      throw new BadInputException(
          "The folder has several "
              + String.join(" and several ", doubts)
              + ". Choose, as in --select "
              + String.join(",", example)
              + ".");
    }
    return left;
  }

  private static List<String> labels(List<Named> series, String entity) {
    return series.stream()
        .map(each -> each.get(entity))
        .distinct()
        .sorted(NaturalOrder.NAMES)
        .toList();
  }

  /**
   * XCP-D may write a session's runs once more, joined, under their name without {@code run} and
   * {@code dir}.
   */
  private static List<Named> withoutConcatenations(List<Named> series) {
    Set<Map<String, String>> joined = new HashSet<>();
    for (Named each : series) {
      for (List<String> dropped : List.of(List.of("run"), List.of("dir"), List.of("run", "dir"))) {
        Map<String, String> rest = new HashMap<>(each.entities);
        if (rest.keySet().removeAll(dropped)) {
          joined.add(rest);
        }
      }
    }
    return series.stream().filter(each -> !joined.contains(each.entities)).toList();
  }

  /** A mask has the entities of its scan, and no others. */
  private static Optional<Location> maskOf(Named series, List<Named> masks) {
    return masks.stream()
        .filter(
            mask ->
                Stream.concat(OF_SCANS.stream(), Stream.of("task"))
                    .allMatch(entity -> mask.get(entity).equals(series.get(entity))))
        .map(Named::file)
        .findFirst();
  }

  /** An atlas may be there for several templates. */
  private static Optional<Location> labelsOf(Named series, List<Named> labels) {
    return labels.stream()
        .filter(each -> each.get(ATLAS).equals(series.get(ATLAS)))
        .min(Comparator.comparing(each -> !each.get("tpl").equals(series.get("space"))))
        .map(Named::file);
  }
}
