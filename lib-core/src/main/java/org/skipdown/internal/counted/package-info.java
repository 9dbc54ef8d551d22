/**
 * Counted bounds, which take uncertain edges too and allow for how many can be false. Like
 * skip-down, they rest on the bootstrap reproducing the joint law of the statistics of the pairs
 * that are no stronger than the level.
 *
 * <h2>The envelope</h2>
 *
 * <p>{@code CountedInvariant} lists each invariant's limits. As the threshold falls, a replicate
 * breaks each limit at some value, and {@code Envelope} sets the thresholds from those. The real
 * false edges are a subset of all pairs, so with probability 1 − α they keep all the limits
 * together. Correlated statistics give a wider envelope. Limits on degrees are scored one deviation
 * lower, which leaves most of α to the counts.
 *
 * <p>For components and isolated nodes, a false edge outside the critical set does no harm. So the
 * replicates are scored again on the edges that are still critical once the certain ones are in.
 * The means and deviations stay fixed, so the thresholds can only fall, and never below those of
 * the true network's critical edges. Each {@code WorstCase} proves what is left of its invariant.
 *
 * <h2>The sharper test</h2>
 *
 * <p>{@code TestInversion} errs only if it rejects the true number of pieces m, so each of its
 * tests runs at the full α.
 *
 * <ol>
 *   <li>Real edges, and false ones within a piece, take the count from d down to m at most. Any
 *       further fall is due to false edges between pieces.
 *   <li>The statistics of pairs jk and lm have correlation ρⱼₗρₖₘ + ρⱼₘρₖₗ, in terms of the
 *       correlations ρ of the nodes' residuals, and ρ is 0 between pieces. So statistics that join
 *       different pairs of pieces are independent in the limit. In the transelliptical model,
 *       reversing the signs of one piece leaves the law unchanged, and in the Ising and mixed ones
 *       the pieces are independent. Among those that join the same two, Šidák's inequality says
 *       that the largest is no larger than under independence.
 *   <li>So the count falls no sooner than in an Erdős–Rényi graph laid over the pieces. For
 *       isolated nodes that graph depends only on m and d.
 *   <li>For components it depends on their sizes, and equal sizes merge soonest. Take two pieces of
 *       sizes a and b, and hold fixed all edges from their union to the rest. Each starts in the
 *       first with probability θ = a/(a + b). Where a pair is absent with probability q, the two
 *       are still apart with probability q^(ab) · ∏ (θ^k + (1 − θ)^k), over the components of the
 *       rest that receive k ≥ 1 edges. Every factor falls as a and b draw closer, and nothing else
 *       depends on the split.
 * </ol>
 *
 * <p>The thresholds of the 1st, 2nd, 3rd, 5th, … fall below m are compared with an envelope of that
 * random graph. The first falls decide only where edges are strong, so they get less of α. A time
 * series gets the general envelope, since pieces that are unrelated within a row may still be
 * related across rows.
 */
@NullMarked
package org.skipdown.internal.counted;

import org.jspecify.annotations.NullMarked;
