/** Linear algebra, tail probabilities and random streams. Not part of the public API. */
@NullMarked
package org.skipdown.internal.numeric;

import org.jspecify.annotations.NullMarked;
