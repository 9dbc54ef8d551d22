/** The job that compares groups of rows, tables or matrices. */
@NullMarked
package org.skipdown.jobs.compare;

import org.jspecify.annotations.NullMarked;
