package org.skipdown.internal.model.transelliptical;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.skipdown.graph.Edge;
import org.skipdown.internal.engine.Blocks;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.ColumnFit;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.internal.model.MinimumStatistic;
import org.skipdown.internal.model.MissedNeighbourSearch;
import org.skipdown.internal.model.PartialCorrelation;
import org.skipdown.internal.numeric.Neighbourhood;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;

/**
 * The calibrated method on the latent correlations: neighbourhoods refitted as proposed and as
 * grown, a screen by the debiased matrix, and for each pair that passes the weaker of two tests.
 */
record LatentFit(LatentCorrelation latent, List<Node> nodes) implements Serializable {
  /** The statistic of a pair that cannot be tested, because the matrix is indefinite there. */
  static final EdgeStatistic UNTESTED = new PartialCorrelation(0, 1, 1);

  /**
   * One node's neighbourhoods.
   *
   * @param cut whether one of them had to be cut short to leave a positive residual variance
   */
  record Node(Neighbourhood proposed, Neighbourhood grown, boolean cut) implements Serializable {}

  private record Proposals(LatentCorrelation latent, List<ColumnFit> fits, double size)
      implements Serializable {}

  /** Refits the proposed neighbourhoods, for an effective number of rows. */
  static LatentFit of(LatentCorrelation latent, List<ColumnFit> fits, double size, Engine engine) {
    Proposals proposals = new Proposals(latent, fits, size);
    return new LatentFit(
        latent,
        Blocks.map(engine, "Refitting neighbourhoods", proposals, fits.size(), LatentFit::refit));
  }

  private static Node refit(Proposals proposals, int node) {
    LatentCorrelation latent = proposals.latent();
    SparseVector column = proposals.fits().get(node).column();
    Neighbourhood whole = Neighbourhood.refit(latent, node, column, proposals.size());
    Neighbourhood proposed = whole.definite(latent);
    Neighbourhood grown = proposed.grown(latent, proposals.size());
    return new Node(proposed, grown.definite(latent), whole.isCollinear() || grown.isCollinear());
  }

  /** Returns the columns of Θ, from the grown neighbourhoods. */
  List<SparseVector> columns(int count) {
    return nodes.stream().limit(count).map(node -> node.grown().precisionColumn()).toList();
  }

  /** Returns columns of D = Θ + Θᵀ − ΘᵀΣΘ, each down to the diagonal. */
  double[][] debiased(int from, int to) {
    List<SparseVector> theta = columns(to);
    double[][] panel = new double[to - from][];
    for (int k = from; k < to; k++) {
      SparseVector column = theta.get(k);
      // eₖ − ΣΘₖ, so that Dⱼₖ is Θⱼ times this, plus Θⱼₖ.
      double[] error = new double[latent.size()];
      error[k] = 1;
      for (int m = 0; m < column.size(); m++) {
        Vectors.addMultiple(-column.values()[m], latent.column(column.indices()[m]), error);
      }
      panel[k - from] = column.toDense(latent.size());
      for (int j = 0; j <= k; j++) {
        panel[k - from][j] += theta.get(j).dot(error);
      }
    }
    return panel;
  }

  /** Tests the pairs j &lt; k of a panel of columns k. */
  List<Candidate> test(int from, int to) {
    double floor = Tails.correlationOfZ(Candidate.floor(latent.size()), latent.rows() - 2);
    double[][] debiased = debiased(from, to);
    List<Candidate> candidates = new ArrayList<>();
    MissedNeighbourSearch search = new MissedNeighbourSearch(latent);
    for (int k = from; k < to; k++) {
      for (int j = 0; j < k; j++) {
        double variances =
            nodes.get(j).grown().residualVariance() * nodes.get(k).grown().residualVariance();
        if (Math.abs(debiased[k - from][j]) * Math.sqrt(variances) >= floor) {
          candidates.add(
              new Candidate(new Edge(j, k), statistic(search, nodes.get(j), nodes.get(k))));
        }
      }
    }
    return candidates;
  }

  private EdgeStatistic statistic(MissedNeighbourSearch search, Node j, Node k) {
    PartialCorrelation first = LatentTest.of(latent, search, j.proposed(), k.proposed());
    boolean same =
        j.grown().members().length == j.proposed().members().length
            && k.grown().members().length == k.proposed().members().length;
    PartialCorrelation second = same ? first : LatentTest.of(latent, search, j.grown(), k.grown());
    return first == null || second == null ? UNTESTED : new MinimumStatistic(first, second);
  }
}
