/**
 * Ratings and missing cells, as normal values that were not seen and that a Gibbs sampler draws.
 */
@NullMarked
package org.skipdown.internal.model.latent;

import org.jspecify.annotations.NullMarked;
