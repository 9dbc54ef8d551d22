/** Tells a file's format, and hands it to the reader of that format. */
@NullMarked
package org.skipdown.jobs.input.format;

import org.jspecify.annotations.NullMarked;
