package org.skipdown.internal.bound;

/**
 * A step of a counted bound.
 *
 * @param taken how many of the ranked edges it rests on
 */
record Claim(Step step, int taken) {}
