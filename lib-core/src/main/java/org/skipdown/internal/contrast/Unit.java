package org.skipdown.internal.contrast;

import java.io.Serializable;

/**
 * One person at one value of the contrast: what has a matrix.
 *
 * @param values one for each of the contrast's columns, 0 or 1 for the first or the second label or
 *     else a number; then one for each term of the covariates
 * @param paired whether the person has a term of their own
 */
public record Unit(String person, String family, double[] values, boolean paired)
    implements Serializable {}
