package org.skipdown.jobs.cohort.roster;

import java.util.List;
import java.util.stream.Collectors;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.storage.Location;

/**
 * How a table of participants was joined to the scans.
 *
 * @param position that of the column of names, from 1
 * @param columns the title of that column, then those that tell a person's rows apart
 * @param matched how many of the subjects it lists
 */
public record Join(
    Location file, int position, List<String> columns, int matched, int subjects, int rows) {

  String sentence() {
    return Words.format(
        "Joined %s by %s: it lists %d of the %s.",
        file.name(),
        columns.stream()
            .map(title -> title.isEmpty() ? "column " + position : Words.quote(title))
            .collect(Collectors.joining(" and ")),
        matched,
        Words.count(subjects, "subject"));
  }

  public Json.Fields fields() {
    return Json.object()
        .put("path", file.toString())
        .put("columns", columns)
        .put("position", position)
        .put("matched", matched)
        .put("subjects", subjects)
        .put("rows", rows);
  }
}
