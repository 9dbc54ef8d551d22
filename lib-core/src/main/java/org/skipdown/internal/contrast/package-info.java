/** Designs across people, and their evidence. Not part of the public API. */
@NullMarked
package org.skipdown.internal.contrast;

import org.jspecify.annotations.NullMarked;
