/** The benchmarks behind {@code scripts/bench}. */
@NullMarked
package org.skipdown.bench;

import org.jspecify.annotations.NullMarked;
