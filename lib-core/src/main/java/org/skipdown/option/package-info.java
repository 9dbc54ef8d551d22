/** The settings of an analysis. */
@NullMarked
package org.skipdown.option;

import org.jspecify.annotations.NullMarked;
