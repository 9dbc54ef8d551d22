/** Where numbered tasks run. Not part of the public API. */
@NullMarked
package org.skipdown.internal.engine;

import org.jspecify.annotations.NullMarked;
