package org.skipdown.internal.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.skipdown.graph.Edge;
import org.skipdown.internal.bootstrap.Bootstrap;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bound.Cautious;
import org.skipdown.internal.bound.Margins;
import org.skipdown.internal.bound.Procedure;
import org.skipdown.internal.bound.RankedEdges;
import org.skipdown.internal.counted.NearPairs;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.internal.evidence.Evidence;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.option.Terms;
import org.skipdown.option.Settings;
import org.skipdown.result.Result;

/**
 * Some evidence with its replicates, which are the costly part. Any number of invariants, levels
 * and procedures can then be read from it.
 *
 * @param candidates the evidence's own; or those of all pairs, where one event must cover every
 *     level
 * @param laws the replicates of each way of drawing them
 * @param near by level, where a counted bound has both ends
 */
public record Analysis(
    Evidence evidence,
    Settings settings,
    List<Candidate> candidates,
    List<Maxima> laws,
    Map<Double, NearPairs> near,
    Terms terms) {

  /** Raised by any change that alters results, so that stored work is not mixed with new. */
  public static final int METHOD_REVISION = 12;

  /** Draws the replicates that the settings' questions need. */
  public static Analysis of(Evidence evidence, Settings settings, Engine engine, Terms terms) {
    Settings own = share(evidence, settings);
    List<Double> both =
        own.levels().stream().filter(level -> hasBothEnds(evidence, level, own)).toList();
    AllPairs all = both.isEmpty() ? null : evidence.allPairs();
    boolean counts = Procedures.counts(own);
    if (all != null && own.simultaneous()) {
      List<Maxima> laws = all.resampling().draw(own, counts, engine);
      return new Analysis(evidence, settings, all.candidates(), laws, Map.of(), terms);
    }
    Map<Double, NearPairs> near = new HashMap<>();
    if (all != null && Procedures.countsNearLevels(own)) {
      List<Margins> margins =
          both.stream().map(level -> Margins.at(level, own.levelScale(), all)).toList();
      NearPairs.draw(all, margins, own, engine)
          .forEach(each -> near.put(both.get(near.size()), each));
    }
    List<Maxima> laws = evidence.resampling().draw(own, counts, engine);
    return new Analysis(evidence, settings, evidence.candidates(), laws, near, terms);
  }

  /** Returns the replicates of the first way. The others have as many. */
  public Maxima maxima() {
    return laws.get(0);
  }

  /** Returns about how many bytes the replicates of so many nodes take. */
  public static double bytes(int nodes, Settings settings) {
    double kept = Math.min(nodes * (nodes - 1.0) / 2, Bootstrap.kept(nodes));
    return (3 * 8 * kept + 100) * settings.bootstrap();
  }

  private static Settings share(Evidence evidence, Settings joint) {
    return joint.withAlpha(joint.alpha() / evidence.description().comparisons());
  }

  /** Returns some settings with this evidence's share of their alpha. */
  Settings share(Settings joint) {
    return share(evidence, joint);
  }

  /** Returns a p-value adjusted for the results that share alpha. */
  double joint(double pValue) {
    return Math.min(1, evidence.description().comparisons() * pValue);
  }

  private static boolean hasBothEnds(Evidence evidence, double level, Settings settings) {
    Outlook outlook = evidence.outlook();
    return outlook != null && outlook.allows(level, settings);
  }

  public List<String> nodes() {
    return evidence.description().nodes();
  }

  /** Returns the edges with evidence of being stronger than a level. */
  public RankedEdges edgesAt(double level) {
    return RankedEdges.at(level, settings.levelScale(), candidates);
  }

  /** Returns the procedure that some settings name. */
  public Procedure procedure(Settings asked) {
    return laws.stream()
        .map(law -> Procedures.of(share(asked), law, evidence.separatesPieces()))
        .reduce(Cautious::new)
        .orElseThrow();
  }

  /**
   * Returns the networks at level 0 and at the levels that some settings ask for, each with both
   * ends if they want that and the data allow it.
   */
  public NavigableMap<Double, NetworkAtLevel> networks(Settings asked) {
    Procedure usual = procedure(asked);
    NavigableMap<Double, NetworkAtLevel> networks = new TreeMap<>();
    Stream.concat(Stream.of(0.0), asked.levels().stream())
        .distinct()
        .forEach(level -> networks.put(level, at(level, asked, usual)));
    NetworkAtLevel.link(networks.values());
    return networks;
  }

  private NetworkAtLevel at(double level, Settings asked, Procedure usual) {
    double alpha = share(asked).alpha();
    AllPairs pairs = hasBothEnds(evidence, level, share(asked)) ? evidence.allPairs() : null;
    if (pairs == null) {
      return new NetworkAtLevel(nodes().size(), edgesAt(level), usual, null, alpha);
    }
    NearPairs drawn = near.get(level);
    Margins margins =
        drawn == null ? Margins.at(level, settings.levelScale(), pairs) : drawn.margins();
    Procedure both =
        asked.simultaneous() ? usual : Procedures.bothEnds(share(asked), margins, drawn);
    return new NetworkAtLevel(nodes().size(), margins.above(), both, margins, alpha);
  }

  /** Returns each pair's p-value at level 0, adjusted over all pairs, where it is below 1. */
  public Map<Edge, Double> adjustedPValues() {
    Map<Edge, Double> pValues = networks(settings).firstEntry().getValue().adjustedPValues();
    pValues.replaceAll((edge, p) -> joint(p));
    return pValues;
  }

  /** Answers everything that the settings ask. */
  public Result result() {
    return new Findings(this).result();
  }
}
