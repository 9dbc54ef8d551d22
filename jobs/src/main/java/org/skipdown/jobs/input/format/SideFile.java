package org.skipdown.jobs.input.format;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.grid.CellParser;
import org.skipdown.jobs.input.grid.Layout.Separator;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.input.sheet.Workbooks;
import org.skipdown.jobs.input.text.DecimalMarks;
import org.skipdown.jobs.input.text.TextFiles;
import org.skipdown.jobs.storage.Location;

/**
 * Reads every small table of words that stands beside the data: manifests, participants, labels and
 * patterns.
 */
public final class SideFile {
  private SideFile() {}

  /**
   * A table's trimmed cells, with its header and without its titles.
   *
   * @param blanks whether blanks separate the cells, and so may have split a name
   * @param parser reads its numbers
   */
  public record Cells(List<List<String>> rows, boolean blanks, CellParser parser) {}

  /**
   * Reads text or a sheet.
   *
   * @param hint a sentence for the refusal of any other format
   */
  public static Cells read(Location file, String hint, ReadOptions options, Notes notes) {
    Notes own = new Notes();
    Cells cells = Source.read(file, source -> cells(source, hint, options, own));
    notes.adopt(own, file.name());
    return cells;
  }

  /** Reads text or a sheet with every row, since a short one may be no title. */
  public static List<List<String>> rows(Location file, ReadOptions options) {
    return Source.read(file, source -> written(source, "", options, new Notes()).rows());
  }

  private static TextFiles.Cells written(
      Source source, String hint, ReadOptions options, Notes notes) throws IOException {
    Format format = Format.of(source.head(), false);
    if (format != Format.TEXT && format != Format.ZIP) {
      throw new BadInputException(("This table must be text or xlsx. " + hint).strip());
    }
    return format == Format.ZIP
        ? new TextFiles.Cells(Workbooks.cells(source.bytes()), Separator.AUTO)
        : TextFiles.cells(source.bytes(), options.layout().encoding(), notes);
  }

  private static Cells cells(Source source, String hint, ReadOptions options, Notes notes)
      throws IOException {
    TextFiles.Cells read = written(source, hint, options, notes);
    boolean spaced = read.separator() == Separator.SPACE;
    // Without a number, rows split at blanks may be a list of names, some of one word.
    boolean names = spaced && read.rows().stream().noneMatch(SideFile::hasNumber);
    List<List<String>> rows = names ? read.rows() : withoutTitles(read.rows(), notes);
    boolean comma = DecimalMarks.isCommaIn(rows.stream().flatMap(List::stream));
    return new Cells(rows, spaced, new CellParser(comma, List.of()));
  }

  /**
   * A title fills one cell or, having no number, far fewer than the rows below. It ends left of
   * them.
   */
  private static List<List<String>> withoutTitles(List<List<String>> rows, Notes notes) {
    List<List<String>> body = rows.subList(rows.size() / 2, rows.size());
    long usual = body.stream().mapToLong(SideFile::filled).min().orElse(0);
    int width = body.stream().mapToInt(SideFile::width).min().orElse(0);
    Predicate<List<String>> isTitle =
        row ->
            width(row) < width
                && filled(row) < usual
                && (filled(row) < 2 || (filled(row) < usual - 1 && !hasNumber(row)));
    List<String> titles =
        rows.stream().takeWhile(isTitle).map(row -> String.join(" ", row).strip()).toList();
    if (!titles.isEmpty()) {
      notes.warn("title", "Passed over the text above the table: %s.", Words.names(titles));
    }
    return rows.subList(titles.size(), rows.size());
  }

  private static boolean hasNumber(List<String> row) {
    return row.stream().anyMatch(new CellParser(false, List.of())::isNumber);
  }

  private static int width(List<String> row) {
    return IntStream.range(0, row.size()).filter(j -> !row.get(j).isEmpty()).max().orElse(-1) + 1;
  }

  private static long filled(List<String> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
