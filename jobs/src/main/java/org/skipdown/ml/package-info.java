/** skipdown as a stage of Spark ML. It runs on Spark 4 and 3.5, with either version of Scala. */
@NullMarked
package org.skipdown.ml;

import org.jspecify.annotations.NullMarked;
