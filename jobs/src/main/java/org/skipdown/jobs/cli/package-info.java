/** The command line. Its classes are not part of the public API. */
@NullMarked
package org.skipdown.jobs.cli;

import org.jspecify.annotations.NullMarked;
