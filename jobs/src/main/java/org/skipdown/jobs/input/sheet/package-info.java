/** Excel workbooks. */
@NullMarked
package org.skipdown.jobs.input.sheet;

import org.jspecify.annotations.NullMarked;
