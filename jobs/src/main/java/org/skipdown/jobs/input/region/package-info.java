/** What an atlas and a table of labels say of the columns. */
@NullMarked
package org.skipdown.jobs.input.region;

import org.jspecify.annotations.NullMarked;
