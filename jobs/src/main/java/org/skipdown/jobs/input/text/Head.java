package org.skipdown.jobs.input.text;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Layout.Presence;
import org.skipdown.jobs.input.grid.Layout.Separator;
import org.skipdown.jobs.input.grid.Notes;

/**
 * Where a file's table starts, below any titles.
 *
 * @param names the header, if there is one
 * @param start the index in the sample of the first row of data
 */
record Head(@Nullable Row names, int start) {

  static Head find(List<Row> sample, Body body, Presence header, Separator separator, Notes notes) {
    int start = firstData(sample, body);
    Row names = header(sample.subList(0, start), body, header, separator);
    if (names != null && header == Presence.NO) {
      start = sample.indexOf(names);
      names = null;
    } else if (names == null && header != Presence.NO) {
      Row first = sample.get(start);
      names = commented(first, body, separator);
      if (names != null) {
        notes.say("took the names from the comment above line " + first.line());
      } else if (header == Presence.YES || NumericHeader.isHeader(first, body)) {
        names = sample.get(start++);
        if (header == Presence.AUTO) {
          notes.say("took line " + first.line() + " for a header (--header no keeps it as data)");
        }
      }
    }
    passOver(sample.subList(0, start), names, body, separator, notes);
    return new Head(names, start);
  }

  private static int firstData(List<Row> sample, Body body) {
    int start =
        IntStream.range(0, sample.size())
            .filter(i -> body.isData(sample.get(i)) || sample.get(i).equals(body.rows().get(0)))
            .findFirst()
            .orElseThrow();
    while (start > 0 && body.couldBeData(sample.get(start - 1))) {
      start--;
    }
    return start;
  }

  /** Of several rows of text (groups, names, units), prefers the one with most distinct names. */
  private static @Nullable Row header(
      List<Row> above, Body body, Presence header, Separator separator) {
    Row best = null;
    for (Row row : above) {
      boolean written =
          header == Presence.YES
              || !row.quoted().isEmpty()
              || numbersColumns(row, body)
              || row.cells().stream().anyMatch(body.parser()::isText);
      // A title can split into as many cells as a header, if they are words or there are few.
      boolean laterWinsTie = separator == Separator.SPACE || body.filledWidth() <= 2;
      if (written
          && body.couldBeHeader(row)
          && (best == null || merit(row) + (laterWinsTie ? 1 : 0) > merit(best))) {
        best = row;
      }
    }
    return best;
  }

  /** The header 0 1 2 of a printed data frame, which has no cell above the row names. */
  private static boolean numbersColumns(Row row, Body body) {
    return row.width() > 2
        && IntStream.range(0, row.width()).allMatch(j -> body.parser().number(row.cell(j)) == j);
  }

  private static long merit(Row row) {
    return row.cells().stream()
        .filter(cell -> !cell.isEmpty() && !cell.matches("[(\\[].*[)\\]]"))
        .distinct()
        .count();
  }

  /** Returns the comment above the data, if it splits into one distinct name for each column. */
  private static @Nullable Row commented(Row first, Body body, Separator separator) {
    if (first.comment().isEmpty() || body.wordsIn(first).length > 0) {
      return null;
    }
    boolean blanks = separator == Separator.SPACE || separator == Separator.TAB;
    for (Separator tried :
        blanks ? List.of(Separator.TAB, Separator.COMMA, Separator.SPACE) : List.of(separator)) {
      Splitter splitter = new Splitter(first.comment().replace("\"", ""), tried, 0);
      if (splitter.hasNext()) {
        Row row = splitter.next();
        List<String> names = row.cells().subList(0, row.filledWidth());
        if (names.size() == body.filledWidth()
            && new HashSet<>(names).size() == names.size()
            && names.stream()
                .noneMatch(name -> name.endsWith(":") || body.parser().isNumber(name))) {
          return new Row(first.line() - 1, names, new BitSet(), "");
        }
      }
    }
    return null;
  }

  /** Passes over titles, but never over what may be a spoilt row of data or a spoilt header. */
  private static void passOver(
      List<Row> above, @Nullable Row names, Body body, Separator separator, Notes notes) {
    List<Row> others = above.stream().filter(row -> !row.equals(names)).toList();
    for (Row row : others) {
      boolean belowHeader = names != null && row.line() > names.line();
      boolean spoiltData =
          row.cells().stream().anyMatch(body.parser()::isNumber)
              && (belowHeader || row.cells().stream().noneMatch(body.parser()::isText));
      boolean spoiltHeader =
          names == null
              && separator != Separator.SPACE
              && row.filledWidth() > 1
              && row.equals(others.get(others.size() - 1));
      if (spoiltData || spoiltHeader) {
        throw Words.refusal(
            "Line %d has %s. Correct it%s",
            row.line(),
            row.filledWidth() == body.filledWidth()
                ? "cells that are no numbers, where the rows below have numbers"
                : Words.count(row.filledWidth(), "cell")
                    + ", but the rows below have "
                    + body.filledWidth(),
            belowHeader ? "." : ", or pass over it with --skip " + row.line() + ".");
      }
    }
    if (!others.isEmpty()) {
      List<String> lines = others.stream().map(row -> Integer.toString(row.line())).toList();
      notes.say(
          "passed over the text on line" + (lines.size() > 1 ? "s " : " ") + Words.list(lines));
    }
  }
}
