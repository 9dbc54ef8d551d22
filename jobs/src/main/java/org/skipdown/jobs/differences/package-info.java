/**
 * What is said and stored of a network of differences, whether it is between people or between
 * groups of rows.
 */
@NullMarked
package org.skipdown.jobs.differences;

import org.jspecify.annotations.NullMarked;
