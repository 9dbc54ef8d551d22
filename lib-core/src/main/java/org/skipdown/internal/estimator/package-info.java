/** Sparse estimates of a precision matrix, column by column. Not part of the public API. */
@NullMarked
package org.skipdown.internal.estimator;

import org.jspecify.annotations.NullMarked;
