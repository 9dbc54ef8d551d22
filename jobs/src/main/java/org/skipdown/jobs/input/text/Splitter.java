package org.skipdown.jobs.input.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Layout.Separator;
import org.skipdown.jobs.input.grid.Limits;

/**
 * Splits text into rows in one pass, passing over comments and empty rows. Quoting is that of RFC
 * 4180. CSV libraries do not serve here: they cannot split on runs of blanks, nor tell a comment
 * from a row that starts with #N/A.
 */
final class Splitter implements Iterator<Row> {
  private static final Pattern SHEET_ERROR =
      Pattern.compile(
          "#(N/?A\\b|NV\\b|N/[DB]\\b|I/T\\b|Н/Д|SAKNAS!|PUUTTUU!|DIV/0!|VALUE!|REF!|NAME\\?|NUM!|NULL!)");

  private final String text;
  private final boolean blanks;
  private final char separator;
  private int at;
  private int line = 1;
  private int lastWidth;
  private int rows;
  private int comments;
  private int emptyRows;
  private @Nullable Row ahead;

  Splitter(String text, Separator separator, int skip) {
    this.text = text;
    this.blanks = separator == Separator.SPACE;
    this.separator = Separators.character(separator);
    while (line <= skip && at < text.length()) {
      restOfLine();
    }
  }

  /** Returns the number of comment lines so far that stood between rows. */
  int comments() {
    return comments;
  }

  /** Returns the number of rows of bare separators so far that stood between other rows. */
  int emptyRows() {
    return emptyRows;
  }

  @Override
  public boolean hasNext() {
    String comment = "";
    int newComments = 0;
    int newEmptyRows = 0;
    while (ahead == null && at < text.length()) {
      skipPadding();
      if (atComment()) {
        String content = restOfLine().replaceFirst("^[#%`]+", "").strip();
        comment = content.isEmpty() ? comment : content;
        newComments++;
        continue;
      }
      Row row = row(comment);
      if (row.filledWidth() == 0) {
        newEmptyRows += row.width() > 1 ? 1 : 0;
        continue;
      }
      ahead = row;
      if (rows++ > 0) {
        comments += newComments;
        emptyRows += newEmptyRows;
      }
    }
    return ahead != null;
  }

  @Override
  public Row next() {
    Row row = hasNext() ? ahead : null;
    if (row == null) {
      throw new NoSuchElementException();
    }
    ahead = null;
    return row;
  }

  private boolean atComment() {
    if (text.startsWith("#", at)) {
      return !SHEET_ERROR.matcher(text).region(at, text.length()).lookingAt();
    }
    return text.startsWith("```", at);
  }

  private Row row(String comment) {
    int start = line;
    List<String> cells = new ArrayList<>(lastWidth);
    BitSet quoted = new BitSet();
    while (true) {
      skipPadding();
      if (blanks && atLineEnd()) {
        break;
      }
      boolean inQuotes = at < text.length() && text.charAt(at) == '"';
      if (inQuotes) {
        quoted.set(cells.size());
      }
      cells.add(inQuotes ? (quotedPart() + barePart()).strip() : barePart());
      if (cells.size() > Limits.COLUMNS) {
        Limits.checkShape(1, cells.size());
      }
      if (atLineEnd()) {
        break;
      }
      at++;
    }
    restOfLine();
    lastWidth = cells.size();
    return new Row(start, cells, quoted, comment);
  }

  private String barePart() {
    int start = at;
    int end = at;
    for (int length = text.length(); end < length; end++) {
      char c = text.charAt(end);
      if (c == separator || c == '\n' || c == '\r' || (blanks && c == '\t')) {
        break;
      }
    }
    at = end;
    if (end - start > Limits.CELL_LENGTH) {
      throw Words.refusal(
          "Line %d has a cell past the limit of %d characters. If it is many cells, give"
              + " --separator.",
          line, Limits.CELL_LENGTH);
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private String quotedPart() {
    int opened = line;
    StringBuilder cell = new StringBuilder();
    for (at++; at < text.length() && cell.length() <= Limits.CELL_LENGTH; at++) {
      char c = text.charAt(at);
      if (c == '"' && !text.startsWith("\"", ++at)) {
        return cell.toString();
      }
      line += c == '\n' || (c == '\r' && !text.startsWith("\n", at + 1)) ? 1 : 0;
      cell.append(c);
    }
    throw Words.refusal(
        "A quote opens on line %d%s Close or remove the quote.",
        opened,
        at < text.length()
            ? " and does not close within the limit of " + Limits.CELL_LENGTH + " characters."
            : " and never closes. The file may be cut short.");
  }

  private void skipPadding() {
    while (at < text.length()
        && isBlank(text.charAt(at))
        && (blanks || text.charAt(at) != separator)) {
      at++;
    }
  }

  private boolean atLineEnd() {
    return at == text.length() || text.charAt(at) == '\n' || text.charAt(at) == '\r';
  }

  private String restOfLine() {
    int start = at;
    while (!atLineEnd()) {
      at++;
    }
    String rest = text.substring(start, at);
    at = Math.min(text.length(), at + (text.startsWith("\r\n", at) ? 2 : 1));
    line++;
    return rest;
  }

  private static boolean isBlank(char c) {
    return c < 128
        ? c == ' ' || c == '\t' || c == '\f'
        : Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
  }
}
