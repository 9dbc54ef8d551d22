package org.skipdown.jobs.input.grid;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skipdown.option.Choice;

/**
 * What the user says of a text file or a sheet, where the file itself leaves doubt.
 *
 * @param header whether the file's first row holds names
 * @param rowNames whether the file's first column holds names
 * @param nameColumn the column that holds the rows' names, if the user chose one
 * @param skip lines to pass over before the table
 * @param encoding a character set's name, or null to detect it
 * @param missingValues spellings of a missing value beyond the usual ones
 */
public record Layout(
    Presence header,
    Presence rowNames,
    @Nullable String nameColumn,
    int skip,
    Separator separator,
    Decimal decimal,
    @Nullable String encoding,
    List<String> missingValues)
    implements Serializable {

  public Layout {
    missingValues = List.copyOf(missingValues);
  }

  /** Whether the file has a row or a column of names. */
  public enum Presence implements Choice {
    AUTO,
    YES,
    NO
  }

  /** What stands between the cells of a line. */
  public enum Separator implements Choice {
    AUTO,
    TAB,
    SEMICOLON,
    COMMA,
    PIPE,
    SPACE
  }

  /** The decimal mark. */
  public enum Decimal implements Choice {
    AUTO,
    POINT,
    COMMA
  }
}
