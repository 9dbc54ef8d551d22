/** Shapes a grid into named columns with a sample in each row, and finds columns in it. */
@NullMarked
package org.skipdown.jobs.input.frame;

import org.jspecify.annotations.NullMarked;
