/** Numeric arrays: NumPy's and MATLAB's files. */
@NullMarked
package org.skipdown.jobs.input.array;

import org.jspecify.annotations.NullMarked;
