/** The built-in invariants and properties, reached through {@link Invariants}. */
@NullMarked
package org.skipdown.invariant;

import org.jspecify.annotations.NullMarked;
