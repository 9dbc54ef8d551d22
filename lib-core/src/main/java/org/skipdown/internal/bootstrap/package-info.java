/** The multiplier bootstrap of the largest edge statistics. Not part of the public API. */
@NullMarked
package org.skipdown.internal.bootstrap;

import org.jspecify.annotations.NullMarked;
