/** What inference takes, whatever the data were. Not part of the public API. */
@NullMarked
package org.skipdown.internal.evidence;

import org.jspecify.annotations.NullMarked;
