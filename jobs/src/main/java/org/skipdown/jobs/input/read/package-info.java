/** Joins the steps of reading, for a table in memory or one that stays on the executors. */
@NullMarked
package org.skipdown.jobs.input.read;

import org.jspecify.annotations.NullMarked;
