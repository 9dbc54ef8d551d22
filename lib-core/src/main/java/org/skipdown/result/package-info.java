/** What an analysis finds. These records are for reading: later releases may add components. */
@NullMarked
package org.skipdown.result;

import org.jspecify.annotations.NullMarked;
