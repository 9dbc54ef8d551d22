package org.skipdown.measure;

import static org.skipdown.internal.text.Words.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.skipdown.internal.inference.Analysis;

/** Runs what is missing, writes the manual's tables, and checks the error rates. */
public final class Measure {
  static final List<String> PAGES = List.of("README.md", "docs/measurements.md");

  /** No error rate may pass this without a warning, beyond its Monte Carlo error. */
  private static final double LIMIT = 0.07;

  private static final String USAGE =
      """
      Usage: scripts/measure [--share=S] [--out=FOLDER] [TABLE...]
      Makes the tables of docs/measurements.md and the README, or only those named.
      The table "speed" needs a quiet machine, and is made only if it is named.
        --share  Run this share of the repetitions, such as 0.2. A later run adds the rest.
        --out    Where the runs are stored. By default, measurements/ in the checkout.
      The tables of real data need SKIPDOWN_DATA.
      Tables:\s""";

  private Measure() {}

  public static void main(String[] arguments) throws InterruptedException {
    Path home = Path.of(System.getProperty("skipdown.home"));
    List<String> names = new ArrayList<>(List.of(arguments));
    double share = NumberUtils.toDouble(take(names, "--share=", "1"), 0);
    Path root = Path.of(take(names, "--out=", home.resolve("measurements").toString()));
    List<String> known = Plan.tables().stream().map(Table::name).toList();
    if (!known.containsAll(names) || !(share > 0)) {
      System.err.println(USAGE + String.join(", ", known) + ".");
      System.exit(names.contains("--help") ? 0 : 2);
    }
    Store store = new Store(home, root.toAbsolutePath(), Analysis.METHOD_REVISION, Plan.CHANGES);
    boolean passed = true;
    for (Table table : Plan.tables()) {
      try {
        if (names.isEmpty() ? !table.isTimed() : names.contains(table.name())) {
          passed &= make(table, store, share);
        }
      } catch (IOException e) {
        System.err.println("Error: " + e.getMessage());
        passed = false;
      }
    }
    System.exit(passed ? 0 : 1);
  }

  private static String take(List<String> arguments, String prefix, String usual) {
    List<String> given = arguments.stream().filter(each -> each.startsWith(prefix)).toList();
    arguments.removeAll(given);
    return given.isEmpty() ? usual : given.get(given.size() - 1).substring(prefix.length());
  }

  /** Returns whether its studies keep to the limit. */
  private static boolean make(Table table, Store store, double share)
      throws IOException, InterruptedException {
    List<String> excesses = new ArrayList<>();
    for (Source source : table.sources()) {
      if (!store.has(source, share)) {
        long start = System.nanoTime();
        store.run(source, share);
        System.err.println(
            format("Ran %s in %.0f s.", source.name(), (System.nanoTime() - start) / 1e9));
      }
      if (source instanceof Source.Study) {
        store.summary(source).stream()
            .filter(Measure::isExcessive)
            .map(
                row ->
                    format(
                        "Error: cell %s of %s is wrong with no warning in %.3f of its runs.",
                        row.text("cell"), source.name(), row.unwarned()))
            .forEach(excesses::add);
      }
    }
    String text = table.text().from(store);
    for (String name : PAGES) {
      Path page = store.home().resolve(name);
      Files.writeString(page, Markdown.filled(Files.readString(page), table.name(), text));
    }
    if (table.sources().equals(Plan.PAPER)) {
      Paper.of(store, Plan.PAPER).write(store.home());
    }
    excesses.stream().distinct().forEach(System.err::println);
    return excesses.isEmpty();
  }

  /** Counts the wrong runs exactly, since some cells have too few for a standard error to serve. */
  static boolean isExcessive(Row row) {
    int most = new BinomialDistribution(row.runs(), LIMIT).inverseCumulativeProbability(0.975);
    return row.isPromised() && Math.round(row.unwarned() * row.runs()) > most;
  }
}
