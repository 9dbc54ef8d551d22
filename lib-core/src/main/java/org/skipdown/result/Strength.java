package org.skipdown.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A node's strength: the sum of the sizes of its edges. The intervals of all nodes hold together.
 *
 * @param estimate the sum of the estimates' sizes, which noise raises; null where the data give
 *     only the lower end
 * @param upper infinite in that case
 * @param couldBeStrongest whether no other node is shown to be stronger
 */
public record Strength(
    @Nullable Double estimate, double lower, double upper, boolean couldBeStrongest)
    implements Serializable {}
