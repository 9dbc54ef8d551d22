package org.skipdown.jobs.cohort.contrast;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.contrast.Design;
import org.skipdown.internal.contrast.Side;
import org.skipdown.jobs.cohort.pool.Intake;
import org.skipdown.jobs.cohort.roster.Facts;
import org.skipdown.jobs.cohort.roster.FolderNames;
import org.skipdown.jobs.cohort.roster.Scan;
import org.skipdown.jobs.cohort.store.CohortFolder;

/**
 * Names the folders of a design's results, so that none is another's.
 *
 * @param yields whether a column has the better claim to the design's name, as arm_ses to that of
 *     arm:ses
 */
public record ContrastFolders(Design design, boolean yields) {

  /** Takes the scans, whose other columns could be contrasts too. */
  static ContrastFolders of(Design design, Intake intake) {
    List<Scan> scans = intake.scans();
    return new ContrastFolders(design, FolderNames.yields(design.name(), Facts.columns(scans)));
  }

  /** Returns a comparison's folder, or for no sides that of the test over all. */
  public String name(List<Side> sides) {
    String plain = plain(design, sides);
    boolean shared =
        yields
            || design.comparisons().stream()
                .filter(other -> !question(design, other).equals(question(design, sides)))
                .anyMatch(
                    other ->
                        CohortFolder.folded(plain(design, other))
                            .equals(CohortFolder.folded(plain)));
    return shared || !CohortFolder.fits(plain)
        ? CohortFolder.marked(plain, question(design, sides))
        : plain;
  }

  /**
   * Returns what {@link Scope#question} asks for. A new reference or covariate leaves it the same.
   */
  static String question(Design design, List<Side> sides) {
    return design.contrast().columns().stream().map(Facts::key).collect(Collectors.joining("\0"))
        + named(design, sides)
            .map(labels -> labels.stream().sorted().collect(Collectors.joining("\0", "\n", "")))
            .collect(Collectors.joining());
  }

  private static String plain(Design design, List<Side> sides) {
    return FolderNames.of(design.name())
        + named(design, sides)
            .map(labels -> "@" + FolderNames.of(String.join("+", labels)))
            .collect(Collectors.joining());
  }

  /** Returns the labels of each column that has more than two to choose from. */
  private static Stream<List<String>> named(Design design, List<Side> sides) {
    return IntStream.range(0, sides.size())
        .filter(i -> design.tested().get(i).labels().size() > 2)
        .mapToObj(i -> sides.get(i).labels());
  }
}
