/** The evidence of a correlation matrix whose rows are not at hand. */
@NullMarked
package org.skipdown.internal.matrix;

import org.jspecify.annotations.NullMarked;
