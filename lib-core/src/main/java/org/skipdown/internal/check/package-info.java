/**
 * Checks of a table's columns and cells, which leave out, refuse or warn. Not part of the public
 * API.
 */
@NullMarked
package org.skipdown.internal.check;

import org.jspecify.annotations.NullMarked;
