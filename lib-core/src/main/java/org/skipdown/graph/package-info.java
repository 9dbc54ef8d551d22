/** Undirected graphs on numbered nodes, and what a monotone invariant of them must provide. */
@NullMarked
package org.skipdown.graph;

import org.jspecify.annotations.NullMarked;
