/** Reads matrices: alone, in stacks, or each as a row of pairs. */
@NullMarked
package org.skipdown.jobs.input.matrix;

import org.jspecify.annotations.NullMarked;
