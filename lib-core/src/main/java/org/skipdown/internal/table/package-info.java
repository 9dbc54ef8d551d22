/** The evidence of a table. Not part of the public API. */
@NullMarked
package org.skipdown.internal.table;

import org.jspecify.annotations.NullMarked;
