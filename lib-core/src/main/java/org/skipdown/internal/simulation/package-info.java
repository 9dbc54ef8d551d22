/** Data with a known network, and one repetition of a coverage study on them. */
@NullMarked
package org.skipdown.internal.simulation;

import org.jspecify.annotations.NullMarked;
