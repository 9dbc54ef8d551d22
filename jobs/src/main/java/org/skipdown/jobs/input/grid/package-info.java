/** What the readers of all formats share: a grid of cells, its layout, and the limits. */
@NullMarked
package org.skipdown.jobs.input.grid;

import org.jspecify.annotations.NullMarked;
