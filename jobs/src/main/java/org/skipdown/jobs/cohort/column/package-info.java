/** Reads one column of the tables of subjects, as people type it, into numbers or labels. */
@NullMarked
package org.skipdown.jobs.cohort.column;

import org.jspecify.annotations.NullMarked;
