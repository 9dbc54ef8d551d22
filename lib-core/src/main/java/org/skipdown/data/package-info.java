/** What goes in (a table) and what is said about it (warnings and refusals). */
@NullMarked
package org.skipdown.data;

import org.jspecify.annotations.NullMarked;
