/** Running tasks on Spark, and showing their progress. Not part of the public API. */
@NullMarked
package org.skipdown.jobs.engine;

import org.jspecify.annotations.NullMarked;
