/** The whole path from a table to a result. Not part of the public API. */
@NullMarked
package org.skipdown.internal.pipeline;

import org.jspecify.annotations.NullMarked;
