/**
 * Writing files safely: CSV, JSON, and sets of files that appear together. Not part of the public
 * API.
 */
@NullMarked
package org.skipdown.jobs.output;

import org.jspecify.annotations.NullMarked;
