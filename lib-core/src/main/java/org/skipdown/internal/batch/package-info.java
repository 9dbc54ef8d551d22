/**
 * One group's rows, cut into batches that are all but independent, and what each does to the
 * correlations.
 */
@NullMarked
package org.skipdown.internal.batch;

import org.jspecify.annotations.NullMarked;
