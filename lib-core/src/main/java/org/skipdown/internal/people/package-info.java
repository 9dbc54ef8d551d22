/** People as matrices, and who is pooled. Not part of the public API. */
@NullMarked
package org.skipdown.internal.people;

import org.jspecify.annotations.NullMarked;
