/** Parquet files, read without Spark SQL. */
@NullMarked
package org.skipdown.jobs.input.parquet;

import org.jspecify.annotations.NullMarked;
