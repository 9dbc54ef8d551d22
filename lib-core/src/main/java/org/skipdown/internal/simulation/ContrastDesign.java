package org.skipdown.internal.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.people.Members;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Choice;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;

/**
 * How a made-up cohort's networks depend on a design. The changes are planted in the partial
 * correlations behind the scans, on Fisher's scale. docs/reference/studies.md defines each choice.
 *
 * @param share of the people, or the rows, that have the second label
 * @param effect the size of each changed pair's change
 * @param background the size of the edges that a site or a second session adds for everyone
 * @param together how much more all pairs move together in the people with the second label
 * @param relatives the most people of one family. Each has from 1 to so many; 2 gives twins alone
 */
public record ContrastDesign(
    Kind kind,
    Measure measure,
    double share,
    Change change,
    double effect,
    double background,
    double together,
    int relatives)
    implements Serializable {

  /** The most leaves of a hub. */
  private static final int LEAVES = 6;

  /** What is compared. */
  public enum Kind implements Choice {
    GROUPS,
    LABELS,
    NUMBER,
    SITE,
    PAIRED,
    TRIAL,
    SLOPE,
    SLOPES,
    ROWS,
    UNLIKE_ROWS;

    /** Returns whether the groups are of rows, and not of people. */
    boolean isOfRows() {
      return this == ROWS || this == UNLIKE_ROWS;
    }
  }

  /** Which pairs it changes. */
  public enum Change implements Choice {
    NONE,
    HUB,
    EVERY,
    ONE,
    THIRD
  }

  public String label() {
    return Words.format(
        "%s, share %s, change %s, effect %s, background %s, together %s, relatives %d",
        kind.label(),
        Decimals.text(share),
        change.label(),
        Decimals.text(effect),
        Decimals.text(background),
        Decimals.text(together),
        relatives);
  }

  Contrast contrast() {
    Contrast contrast =
        switch (kind) {
          case GROUPS, LABELS, ROWS, UNLIKE_ROWS -> Contrast.of(DrawnContrast.GROUP);
          case SITE -> Contrast.of(DrawnContrast.GROUP).withCovariates(List.of(DrawnContrast.SITE));
          case NUMBER, SLOPE -> Contrast.of(DrawnContrast.NUMBER);
          case PAIRED -> Contrast.of(DrawnContrast.SESSION);
          case TRIAL -> Contrast.of(DrawnContrast.GROUP, DrawnContrast.SESSION);
          case SLOPES -> Contrast.of(DrawnContrast.GROUP, DrawnContrast.NUMBER);
        };
    return contrast.withMeasure(measure);
  }

  /** Returns signs for the pairs that follow no pattern, and are the same in every repetition. */
  static double[] signs(int nodes, String purpose) {
    UniformRandomProvider random = Streams.of(0, purpose);
    return DoubleStream.generate(() -> random.nextBoolean() ? 1 : -1)
        .limit(EdgeIndex.count(nodes))
        .toArray();
  }

  /**
   * Returns the correlations of a network with some multiples of the change and of the background.
   * The hub is the first node, and its leaves the last. The background is a star at one of those.
   */
  Columns correlations(Precision base, double changed, double behind) {
    int d = base.size();
    double[] z = change == Change.EVERY ? signs(d, "change") : new double[EdgeIndex.count(d)];
    if (change == Change.THIRD) {
      double[] signs = signs(d, "change");
      Arrays.setAll(z, pair -> pair % 3 == 0 ? signs[pair] : 0);
    }
    if (change == Change.ONE) {
      z[EdgeIndex.of(0, d - 1)] = 1;
    }
    int leaves = Math.min(LEAVES, (d - 1) / 2);
    for (int leaf = 0; leaf < leaves && change == Change.HUB; leaf++) {
      z[EdgeIndex.of(0, d - 1 - leaf)] = 1;
    }
    Arrays.setAll(z, pair -> changed * effect * z[pair]);
    for (int leaf = 1; leaf <= leaves / 2 && (kind == Kind.SITE || kind == Kind.TRIAL); leaf++) {
      z[EdgeIndex.of(leaf, d - 1)] += behind * background;
    }
    base.entries()
        .forEach(
            (edge, entry) ->
                z[EdgeIndex.of(edge.from(), edge.to())] +=
                    Tails.fisher(
                        -entry / Math.sqrt(base.diagonal(edge.from()) * base.diagonal(edge.to()))));
    Columns covariance =
        Lapack.inverse(
                EdgeIndex.unpack(d, DoubleStream.of(z).map(own -> -Math.tanh(own)).toArray(), 1))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "With the contrast's changes the network is not positive definite. Lower effect, background or strength."));
    EdgeIndex.forEach(
        d,
        (j, k, pair) ->
            z[pair] =
                covariance.get(j, k) / Math.sqrt(covariance.get(j, j) * covariance.get(k, k)));
    return EdgeIndex.unpack(d, z, 1);
  }

  /** Returns what is compared of a network, for each pair. */
  static double[] values(Columns correlations, Measure measure) {
    return measure == Measure.PARTIAL
        ? Members.fisher(Lapack.inverse(correlations).orElseThrow())
        : DoubleStream.of(EdgeIndex.pack(correlations)).map(Tails::fisher).toArray();
  }
}
