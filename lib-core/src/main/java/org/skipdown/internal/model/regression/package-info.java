/**
 * The Ising and mixed models, in which each column is a generalised linear model of the others. Not
 * part of the public API.
 */
@NullMarked
package org.skipdown.internal.model.regression;

import org.jspecify.annotations.NullMarked;
