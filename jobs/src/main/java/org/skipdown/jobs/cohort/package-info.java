/**
 * Many subjects in one output folder: who they are, which results are current, the groups'
 * networks, and their comparison. Not part of the public API.
 */
@NullMarked
package org.skipdown.jobs.cohort;

import org.jspecify.annotations.NullMarked;
