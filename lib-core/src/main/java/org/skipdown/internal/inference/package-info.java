/** From evidence and questions to a result. Not part of the public API. */
@NullMarked
package org.skipdown.internal.inference;

import org.jspecify.annotations.NullMarked;
