package org.skipdown.jobs.input.rows;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.check.UsableColumns;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.CensorSource;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.frame.Frame;
import org.skipdown.jobs.input.frame.Selector;
import org.skipdown.jobs.input.frame.Series;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.storage.Location;

/**
 * Reads the masks that say which rows to leave out. Tools differ on whether 1 means keep or drop.
 */
public final class Censoring {
  /** A mask that keeps less than this share is more likely upside down than meant. */
  private static final double FEWEST_KEPT = 0.2;

  private static final String OPPOSITE =
      "If 1 means keep, as in AFNI, add <1 to the mask, in quotes: --censor 'FILE<1'.";

  /** The column of XCP-D's outliers that marks motion, in which 1 is known to mean drop. */
  public static final String OUTLIERS = "framewise_displacement";

  private Censoring() {}

  /** Thrown where too little of a file is left. Its subject may have other runs. */
  public static final class TooFewRows extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private TooFewRows(String message) {
      super(message);
    }
  }

  /**
   * What the masks say of a table.
   *
   * @param rows the table's rows to leave out
   * @param removed among all the volumes, those that are already gone from the table
   */
  public record Marks(BitSet rows, BitSet removed) {}

  /** A mask that is longer than the data by just its marks tells where those rows were. */
  public static Marks read(Location data, Frame own, ReadOptions options, Notes notes) {
    BitSet censored = new BitSet();
    BitSet removed = new BitSet();
    int rows = own.rowCount();
    for (CensorSource source : options.censor()) {
      Location file = Objects.requireNonNullElse(source.marks().file(), data);
      Frame frame = file.equals(data) ? own : SideTable.readAny(file, rows, options, notes);
      BitSet marked = Source.about(file, () -> marked(frame, source, notes));
      if (frame.rowCount() != rows) {
        if (frame.rowCount() - marked.cardinality() != rows
            || !(removed.isEmpty() || removed.equals(marked))) {
          String marks = frame.rowCount() > rows ? " and marks " + marked.cardinality() : "";
          throw SideTable.unequal(file, "The mask has", frame.rowCount(), rows, marks);
        }
        removed.or(marked);
        notes.say(
            Words.format(
                "kept the gaps of the %s %s in %s, which were already removed",
                Words.count(marked.cardinality(), "row"), source.rule(), file.name()));
        continue;
      }
      String columns = source.marks().columns();
      String mask = columns.isBlank() ? file.name() : Words.quote(columns);
      String count = Words.count(marked.cardinality(), "row");
      notes.say("censored the " + count + " " + source.rule() + " in " + mask);
      censored.or(marked);
    }
    int kept = rows - censored.cardinality();
    int least =
        options.censor().stream().allMatch(Censoring::isOfXcpd)
            ? UsableColumns.MIN_ROWS
            : (int) Math.max(UsableColumns.MIN_ROWS, Math.ceil(FEWEST_KEPT * rows));
    if (censored.isEmpty() ? !removed.isEmpty() && kept < UsableColumns.MIN_ROWS : kept < least) {
      throw new TooFewRows(outcome(kept, rows + removed.cardinality(), options));
    }
    if (2 * kept < rows) {
      notes.warn("mostly-censored", "%s", outcome(kept, rows, options));
    }
    return new Marks(censored, removed);
  }

  /**
   * Throws {@link TooFewRows} if a mask explains why a file could not be read: with its marked rows
   * cut out, it may be a header alone.
   */
  public static void blame(Location data, ReadOptions options) {
    for (CensorSource source : options.censor()) {
      if (!source.marks().isIn(data)) {
        try {
          Frame mask =
              SideTable.readAny(
                  Objects.requireNonNull(source.marks().file()), 0, options, new Notes());
          int kept = mask.rowCount() - marked(mask, source, new Notes()).cardinality();
          if (kept < UsableColumns.MIN_ROWS && 2 * kept < mask.rowCount()) {
            throw new TooFewRows(outcome(kept, mask.rowCount(), options));
          }
        } catch (BadInputException e) {
          return; // The first fault is the one to report.
        }
      }
    }
  }

  private static boolean isOfXcpd(CensorSource source) {
    return source.limit().isEmpty() && source.marks().columns().equals(OUTLIERS);
  }

  private static String outcome(int kept, int rows, ReadOptions options) {
    List<CensorSource> doubtful =
        options.censor().stream().filter(each -> !isOfXcpd(each)).toList();
    String advice =
        doubtful.isEmpty()
            ? "XCP-D marked the others for motion."
            : doubtful.stream().anyMatch(source -> source.limit().isEmpty())
                ? "The rows marked 1 were left out. " + OPPOSITE
                : "Check the limit and its direction.";
    return Words.format("Censoring leaves %d of %d rows. %s", kept, rows, advice);
  }

  /** A row is marked if any chosen column marks it. */
  private static BitSet marked(Frame frame, CensorSource source, Notes notes) {
    boolean all = source.marks().columns().isBlank();
    if (all && frame.columns().size() > 1 && !source.limit().isEmpty()) {
      throw Words.refusal(
          "The file has %d columns. Say which one the limit is for, as in FILE:COLUMN%s.",
          frame.columns().size(), source.limit());
    }
    BitSet marked = new BitSet();
    DoublePredicate test = source.test();
    for (int j :
        new Selector(frame.names())
            .select("--censor", List.of(all ? "*" : source.marks().columns())).stream().toArray()) {
      Series series = Series.of(frame, j);
      for (int i = 0; i < frame.rowCount(); i++) {
        double value = series.values()[i];
        if (source.limit().isEmpty() && value != 0 && value != 1) {
          throw Words.refusal(
              "The mask has %s at %s, not 0 or 1. Name a column of marks, or give a limit in quotes: --censor 'FILE:COLUMN>0.5'.",
              Double.isNaN(value) ? "nothing" : Decimals.text(value), series.place().apply(i));
        }
        if (test.test(value)) {
          marked.set(i);
        }
      }
      // A displacement has no value in the first row.
      List<String> unknown =
          IntStream.range(1, frame.rowCount())
              .filter(i -> Double.isNaN(series.values()[i]))
              .mapToObj(i -> String.valueOf(i + 1))
              .toList();
      if (!unknown.isEmpty()) {
        notes.warn(
            "gaps-in-mask",
            "The mask %s has no value in these rows, which were kept: %s. Fill them in to decide"
                + " otherwise.",
            Words.quote(series.name()),
            Words.list(unknown));
      }
    }
    return marked;
  }
}
