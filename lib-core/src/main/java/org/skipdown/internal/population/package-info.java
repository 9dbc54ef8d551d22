/** The evidence of a population. Not part of the public API. */
@NullMarked
package org.skipdown.internal.population;

import org.jspecify.annotations.NullMarked;
