package org.skipdown.result;

import org.skipdown.option.Choice;

/** How the joint law of the statistics of non-edges was found. More may be added. */
public enum NullLaw implements Choice {
  /** A studentised multiplier bootstrap, with the number of exceedances as a control variate. */
  BOOTSTRAP,
  /** Ranks among the replicates of that bootstrap. */
  RANKED_BOOTSTRAP,
  /** Ranks in the paper's own bootstrap, which often falls short of its level. */
  RAW_BOOTSTRAP,
  /** Šidák's inequality, where a bootstrap would find more dependence than there is. */
  SIDAK,
  /** Ranks among permutations of the people, as the contrasts of release 0.1.0 have. */
  PERMUTATIONS,
  /** The more cautious of ranks among permutations, and among sign flips of the residuals. */
  PERMUTATIONS_AND_FLIPS;

  /** Returns whether p-values are ranks, and so never below one over the replicates. */
  public boolean isRanked() {
    return this != BOOTSTRAP && this != SIDAK;
  }
}
