package org.skipdown.jobs.input.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.people.NumberedColumns;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.input.format.SideFile;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.input.image.Parcellation;
import org.skipdown.jobs.storage.Location;

/** The regions that an atlas and its labels describe, and the columns that they belong to. */
public record Regions(@Nullable Parcellation atlas, List<Regions.Entry> entries) {
  /**
   * One region.
   *
   * @param code its value in the atlas; null if the file gives none
   * @param name empty if the file gives none
   */
  public record Entry(@Nullable Integer code, String name, Region region) {}

  public static Regions read(ReadOptions options, Notes notes) {
    Parcellation atlas = options.atlas() == null ? null : readAtlas(options.atlas(), notes);
    Location file = options.labels();
    if (file == null) {
      return new Regions(atlas, atlas == null ? List.of() : join(atlas, Map.of()));
    }
    SideFile.Cells cells = SideFile.read(file, "A label image goes in --atlas.", options, notes);
    return Source.about(
        file,
        () -> {
          List<Entry> labels = Labels.read(cells);
          return new Regions(
              atlas, atlas == null ? labels : join(atlas, byCode(atlas, labels, notes)));
        });
  }

  private static Parcellation readAtlas(Location file, Notes notes) {
    return Source.read(
        file,
        source -> {
          Parcellation atlas = Parcellation.read(source.stream(), notes);
          source.finish();
          return atlas;
        });
  }

  private static Map<Integer, Entry> byCode(Parcellation atlas, List<Entry> labels, Notes notes) {
    List<Integer> codes = atlas.codes();
    Map<Integer, Entry> byCode = new HashMap<>();
    labels.stream().filter(e -> e.code() != null).forEach(e -> byCode.put(e.code(), e));
    List<String> unlabelled =
        codes.stream().filter(code -> !byCode.containsKey(code)).map(String::valueOf).toList();
    if (!unlabelled.isEmpty() && labels.size() == codes.size()) {
      // A list without codes, or one that merely numbers its lines.
      if (!byCode.isEmpty()) {
        notes.warn(
            "labels-by-order",
            "The labels' codes are not those of the atlas, so they were matched in order.");
      }
      for (int r = 0; r < codes.size(); r++) {
        byCode.put(codes.get(r), labels.get(r));
      }
    } else if (unlabelled.size() == codes.size()) {
      throw Words.refusal(
          "There are %d labels for the atlas's %d regions. Give one for each, or put the atlas's"
              + " codes in a first column.",
          labels.size(), codes.size());
    } else if (!unlabelled.isEmpty()) {
      notes.warn(
          "unlabelled-region", "The labels lack the atlas's codes %s.", Words.list(unlabelled));
    }
    return byCode;
  }

  private static List<Entry> join(Parcellation atlas, Map<Integer, Entry> labels) {
    List<Entry> entries = new ArrayList<>();
    for (int code : atlas.codes()) {
      Entry label = labels.getOrDefault(code, new Entry(code, "", new Region(null, null)));
      Region.Centre centre =
          atlas
              .centre(entries.size())
              .map(at -> new Region.Centre(at[0], at[1], at[2]))
              .orElse(label.region().centre());
      String name = label.name().isEmpty() ? atlas.name(entries.size()) : label.name();
      entries.add(new Entry(code, name, new Region(centre, label.region().network())));
    }
    return entries;
  }

  /**
   * Returns each column's region: by name if the names agree, else by code, else in order. Numbers
   * from 0 are neither names nor codes.
   *
   * @param candidates the columns that could be regions
   */
  public Map<Integer, Entry> match(List<String> names, List<Integer> candidates, Notes notes) {
    if (entries.isEmpty()) {
      return Map.of();
    }
    if (NumberedColumns.countFromZero(candidates.stream().map(names::get).toList())) {
      return checked(inOrder(candidates), names, candidates, notes);
    }
    Map<Integer, Entry> matched = matchBy(Entry::name, names, candidates);
    if (2 * matched.size() < Math.min(entries.size(), candidates.size()) || matched.isEmpty()) {
      matched = matchBy(entry -> String.valueOf(entry.code()), names, candidates);
      matched = matched.size() == candidates.size() ? matched : inOrder(candidates);
    }
    return checked(matched, names, candidates, notes);
  }

  private static Map<Integer, Entry> checked(
      Map<Integer, Entry> found, List<String> names, List<Integer> candidates, Notes notes) {
    List<String> others =
        candidates.stream().filter(j -> !found.containsKey(j)).map(names::get).toList();
    if (!others.isEmpty()) {
      notes.warn(
          "unlabelled-column",
          "The atlas or labels describe %d of the %d columns, and say nothing of %s.",
          found.size(),
          candidates.size(),
          Words.names(others));
    }
    return found;
  }

  private Map<Integer, Entry> matchBy(
      Function<Entry, String> key, List<String> names, List<Integer> candidates) {
    Map<String, Entry> byKey = new HashMap<>();
    entries.forEach(entry -> byKey.putIfAbsent(key.apply(entry), entry));
    Map<Integer, Entry> matched = new TreeMap<>();
    for (int j : candidates) {
      Entry entry = byKey.get(names.get(j));
      if (entry != null) {
        matched.put(j, entry);
      }
    }
    return matched;
  }

  private Map<Integer, Entry> inOrder(List<Integer> candidates) {
    if (entries.size() > candidates.size()) {
      throw Words.refusal(
          "The atlas or labels have %d regions, but the table has only %s of numbers. Name the"
              + " columns by the regions' names or codes, or give --transpose if the regions are in"
              + " rows.",
          entries.size(), Words.count(candidates.size(), "column"));
    }
    // Codes with gaps, all of which are positions, stand for those positions.
    boolean positions =
        entries.size() < candidates.size()
            && entries.stream()
                .allMatch(e -> e.code() != null && e.code() >= 1 && e.code() <= candidates.size());
    Map<Integer, Entry> matched = new TreeMap<>();
    for (int r = 0; r < entries.size(); r++) {
      Integer code = entries.get(r).code();
      matched.put(candidates.get(positions && code != null ? code - 1 : r), entries.get(r));
    }
    return matched;
  }
}
