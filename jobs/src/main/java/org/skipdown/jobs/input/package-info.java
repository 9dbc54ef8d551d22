/** From a user's file to a table. {@link org.skipdown.jobs.input.Inputs} is the way in. */
@NullMarked
package org.skipdown.jobs.input;

import org.jspecify.annotations.NullMarked;
