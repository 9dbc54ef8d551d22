/** The Gaussian model, calibrated and as published. Not part of the public API. */
@NullMarked
package org.skipdown.internal.model.gaussian;

import org.jspecify.annotations.NullMarked;
