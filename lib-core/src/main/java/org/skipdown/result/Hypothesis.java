package org.skipdown.result;

import java.io.Serializable;

/**
 * One of an invariant's nested null hypotheses.
 *
 * @param statement the null, such as {@code components >= 26}
 * @param pValue the smallest alpha at which the procedure rejects it
 */
public record Hypothesis(String statement, double pValue) implements Serializable {}
