package org.skipdown.result;

import java.io.Serializable;

/**
 * Dense d by d matrices for the standardised data, each indexed {@code [column][row]}.
 *
 * @param estimate the estimator's columns, not symmetrised
 * @param debiased the debiased precision matrix
 * @param partialCorrelations the estimated strength of every pair, with 1 on the diagonal
 */
public record Matrices(double[][] estimate, double[][] debiased, double[][] partialCorrelations)
    implements Serializable {}
