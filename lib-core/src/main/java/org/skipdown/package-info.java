/** Confidence bounds on the shape of a dependence network. Start at {@link Skipdown}. */
@NullMarked
package org.skipdown;

import org.jspecify.annotations.NullMarked;
