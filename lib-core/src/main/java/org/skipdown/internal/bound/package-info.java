/** From edge statistics and their bootstrap to bounds on invariants. Not part of the public API. */
@NullMarked
package org.skipdown.internal.bound;

import org.jspecify.annotations.NullMarked;
