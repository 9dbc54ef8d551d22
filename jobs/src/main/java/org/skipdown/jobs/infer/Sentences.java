package org.skipdown.jobs.infer;

import static org.skipdown.internal.text.Words.format;

import java.util.ArrayList;
import java.util.List;
import org.skipdown.graph.Range;
import org.skipdown.internal.check.MissingCells;
import org.skipdown.internal.sample.Sample;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Account;
import org.skipdown.option.BoundKind;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.Basis;
import org.skipdown.result.Bound;
import org.skipdown.result.LevelFinding;
import org.skipdown.result.PropertyTest;
import org.skipdown.result.Result;
import org.skipdown.result.RowModel;

/** A result in plain sentences, for the terminal. */
public final class Sentences {
  private Sentences() {}

  /** Returns the lines to print. */
  public static List<String> of(Result result) {
    Settings settings = result.settings();
    List<String> lines = new ArrayList<>();
    lines.add(rows(result));
    int shrunk = result.rowModel().shrunk();
    if (shrunk > 0) {
      String rows = Words.count(shrunk, "row") + (shrunk == 1 ? " was" : " were");
      lines.add(rows + " too large in many columns at once, and shrunk.");
    }
    if (result.rowModel().blocks() > 0) {
      lines.add(
          "The table is tall, so its rows stayed on the executors, and were summed in "
              + result.rowModel().blocks()
              + " blocks.");
    }
    lines.addAll(ModelSentences.of(result));
    Account account = Account.of(result);
    account.density(result.rowModel().effectiveSize(), result.nodes().size()).ifPresent(lines::add);
    lines.add("");
    lines.add(format("Among %d nodes, with %s:", result.nodes().size(), account.assurance()));
    for (LevelFinding level : result.levels()) {
      if (!settings.levels().equals(List.of(0.0))) {
        lines.add(heading(level.level(), result.basis().levelMeasure()));
      }
      lines.addAll(findings(result, level.level()));
      lines.addAll(PairSentences.at(level, result.nodes()));
    }
    lines.add("");
    lines.add(edges(result.certifiedEdges().size(), account));
    if (result.bounds().stream()
        .anyMatch(
            bound ->
                bound.procedure() == BoundKind.COUNTED
                    && !result
                        .level(bound.level())
                        .present()
                        .edges()
                        .containsAll(bound.witness()))) {
      lines.add(
          "Counted bounds also draw on weaker edges, some of which are expected to be false.");
    }
    StrengthOutput.of(result).sentence().ifPresent(lines::add);
    lines.addAll(PairSentences.whyOneEnd(result));
    return lines;
  }

  private static String edges(int certified, Account account) {
    if (certified == 0) {
      return "No single edge is certified.";
    }
    return account.isDoubtful()
        ? format(
            "%s passed the test, but in so dense a network an edge in edges.csv may be indirect.",
            Words.count(certified, "edge"))
        : format(
            "%d %s certified: with %s confidence, every edge in edges.csv is real.",
            certified, certified == 1 ? "edge is" : "edges are", account.confidence());
  }

  private static String rows(Result result) {
    if (result.basis().source() == Basis.Source.MATRIX) {
      return format("The matrix is taken to be of %d independent normal samples.", result.n());
    }
    RowModel model = result.rowModel();
    Settings settings = result.settings();
    String how =
        settings.rows() == Rows.AUTO
                && settings.model() == ModelKind.GAUSSIAN
                && result.warnings().stream()
                    .noneMatch(each -> each.code().equals(MissingCells.IMPUTED))
            ? "look like"
            : "are taken as";
    String spentOn = model.runs() > 1 ? " for runs and confounds" : " for confounds";
    String confounds = model.confounds() == 0 ? "" : ", after " + model.confounds() + spentOn;
    String kind =
        Sample.isOnlySorted(model, result.n(), settings.rows())
            ? "resemble their neighbours a little, which is allowed for"
            : how + (model.rows() == Rows.TIME_SERIES ? " a time series" : " independent samples");
    return format(
        "The %d rows%s %s (effective sample size %.0f%s).",
        result.n(),
        model.runs() > 1 ? ", in " + model.runs() + " runs," : "",
        kind,
        model.effectiveSize(),
        confounds);
  }

  private static String heading(double level, String strength) {
    String number = Decimals.text(level);
    return level == 0
        ? "Level 0, all edges:"
        : format("Level %s, edges with |%s| > %s:", number, strength, number);
  }

  private static List<String> findings(Result result, double level) {
    List<String> lines = new ArrayList<>();
    for (Bound bound : result.bounds()) {
      if (bound.level() == level) {
        String upper = bound.upper() == Range.UNBOUNDED ? "infinity" : "" + bound.upper();
        String claim = Account.bound(bound.invariant(), bound.informative() ? bound.claim() : null);
        String interval = format("%s in [%d, %s]", bound.invariant(), bound.lower(), upper);
        lines.add(line(claim, interval, bound.exact()));
      }
    }
    for (PropertyTest test : result.tests()) {
      if (test.level() == level) {
        String claim = Account.test(test.claim(), test.rejected(), test.denial());
        String figure = "p = " + pValue(test.pValue());
        lines.add(test.absent() ? "  " + claim : line(claim, figure, test.exact()));
      }
    }
    return lines;
  }

  private static String line(String claim, String figure, boolean exact) {
    return format("  %-52s %s%s", claim, figure, exact ? "" : " (search cut short)");
  }

  /** Returns three digits at most, as in 0.05, 0.00148 or 2.5e-10. */
  public static String pValue(double p) {
    return p == 0 ? "0" : format("%.3g", p).replaceFirst("^([^e]*?)\\.?0*(e.*)?$", "$1$2");
  }
}
