/**
 * Checking and preparing a table: columns, confounds, dependent rows. Not part of the public API.
 */
@NullMarked
package org.skipdown.internal.sample;

import org.jspecify.annotations.NullMarked;
