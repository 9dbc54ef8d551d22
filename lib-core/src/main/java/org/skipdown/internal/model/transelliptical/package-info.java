/** Latent partial correlations from Kendall's τ. Not part of the public API. */
@NullMarked
package org.skipdown.internal.model.transelliptical;

import org.jspecify.annotations.NullMarked;
