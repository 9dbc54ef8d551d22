/** Comparing groups of subjects. Not part of the public API. */
@NullMarked
package org.skipdown.internal.groups;

import org.jspecify.annotations.NullMarked;
