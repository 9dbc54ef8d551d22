package org.skipdown.jobs.cohort.roster;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.storage.NaturalOrder;

/** Which of the series in a folder of derivatives are meant. */
final class SeriesChoice {
  private static final Map<String, String> PLURALS =
      Map.of(
          BidsFile.ATLAS,
          "atlases",
          "task",
          "tasks",
          "desc",
          "strategies",
          "space",
          "spaces",
          "hash",
          "hashes");

  private SeriesChoice() {}

  /**
   * Applies the user's choices, and refuses what could still be several things. The groups' entity
   * may vary.
   */
  static List<BidsFile> of(List<BidsFile> all, Listing listing) {
    Map<String, List<String>> wanted = new TreeMap<>();
    for (String choice : listing.select()) {
      String[] parts = choice.strip().split("[=-]", 2);
      if (parts.length < 2) {
        throw new BadInputException(
            "--select takes ENTITY=LABEL, as in task=rest, not " + Words.quote(choice) + ".");
      }
      wanted
          .computeIfAbsent(
              parts[0].equals("seg") ? BidsFile.ATLAS : parts[0], unused -> new ArrayList<>())
          .add(parts[1]);
    }
    List<BidsFile> left = all;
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
        left.stream().flatMap(each -> each.entities().keySet().stream()).distinct().toList()) {
      List<String> known = labels(left, entity);
      boolean meant =
          BidsFile.OF_SCANS.contains(entity)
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

  private static List<String> labels(List<BidsFile> series, String entity) {
    return series.stream()
        .map(each -> each.get(entity))
        .distinct()
        .sorted(NaturalOrder.NAMES)
        .toList();
  }
}
