/**
 * Preparing the rows of a table: confounds, runs, filters and shrinking. Not part of the public
 * API.
 */
@NullMarked
package org.skipdown.internal.sample;

import org.jspecify.annotations.NullMarked;
