/**
 * What to read from a user's file, and what was read. {@link org.skipdown.jobs.input.read.Inputs}
 * is the way from one to the other.
 */
@NullMarked
package org.skipdown.jobs.input;

import org.jspecify.annotations.NullMarked;
