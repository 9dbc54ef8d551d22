/** Tables saved as text, and the search for a table's header among rows of cells. */
@NullMarked
package org.skipdown.jobs.input.text;

import org.jspecify.annotations.NullMarked;
