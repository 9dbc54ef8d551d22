/** One table from its file to its result files. Not part of the public API. */
@NullMarked
package org.skipdown.jobs.infer;

import org.jspecify.annotations.NullMarked;
