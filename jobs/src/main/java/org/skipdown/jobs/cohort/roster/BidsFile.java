package org.skipdown.jobs.cohort.roster;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.skipdown.jobs.input.BidsName;
import org.skipdown.jobs.storage.Location;

/** A file of BIDS derivatives, with the entities in its name. */
record BidsFile(Location file, Map<String, String> entities) {
  static final String ATLAS = "atlas";

  /**
   * The entities that tell one person's scans apart. Any other says which of several things was
   * made of a scan.
   */
  static final Set<String> OF_SCANS = Set.of("sub", "ses", "run", "dir", "acq", "chunk");

  /** The further entities that a raw image has, and hands on to all that is made of it. */
  private static final Set<String> OF_IMAGES = Set.of("ce", "rec", "echo", "part", "hash");

  /** What stands for an entity that a name lacks. */
  private static final String NONE = "none";

  /** Tools write the atlas as {@code atlas-} or {@code seg-}. */
  static BidsFile of(Location file) {
    Map<String, String> entities = BidsName.entities(file.name());
    Optional.ofNullable(entities.remove("seg"))
        .ifPresent(label -> entities.merge(ATLAS, label, String::concat));
    return new BidsFile(file, entities);
  }

  String get(String entity) {
    return entities.getOrDefault(entity, NONE);
  }

  boolean isTable(String suffix) {
    return file.name().endsWith(suffix + ".tsv") || file.name().endsWith(suffix + ".tsv.gz");
  }

  /** Returns whether another file is of this scan, and agrees in every entity that both have. */
  boolean agrees(BidsFile other) {
    return Stream.of(
            OF_SCANS.stream(),
            Stream.of("task"),
            entities.keySet().stream().filter(other.entities::containsKey))
        .flatMap(Function.identity())
        .allMatch(entity -> get(entity).equals(other.get(entity)));
  }

  /**
   * Returns this series' mask: of those that agree with it, the one with most entities in common.
   * One that is another image's own is not borrowed.
   */
  Optional<BidsFile> mask(List<BidsFile> masks, List<BidsFile> series) {
    return masks.stream()
        .filter(this::agrees)
        .filter(mask -> isOfImage(mask) || series.stream().noneMatch(mask::isOfImage))
        .max(
            Comparator.comparingLong(
                    (BidsFile mask) ->
                        entities.keySet().stream().filter(mask.entities::containsKey).count())
                .thenComparingInt(mask -> -mask.entities.size()));
  }

  private boolean isOfImage(BidsFile other) {
    return agrees(other)
        && OF_IMAGES.stream().allMatch(entity -> get(entity).equals(other.get(entity)));
  }

  static List<String> names(Collection<BidsFile> files) {
    return files.stream().map(each -> each.file.name()).toList();
  }
}
