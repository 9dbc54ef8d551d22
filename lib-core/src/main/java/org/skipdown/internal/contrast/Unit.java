package org.skipdown.internal.contrast;

import java.io.Serializable;

/**
 * One person under one label: what has a value for each pair.
 *
 * @param contrast 0 or 1 for the first or the second label; or a number
 * @param covariates a value for each term of the design
 */
public record Unit(String person, double contrast, double[] covariates) implements Serializable {}
