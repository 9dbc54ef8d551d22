/** What a model hands to the bootstrap and to skip-down. Not part of the public API. */
@NullMarked
package org.skipdown.internal.model;

import org.jspecify.annotations.NullMarked;
