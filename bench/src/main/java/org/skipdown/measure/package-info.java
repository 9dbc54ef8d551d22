/**
 * What scripts/measure runs: the measurements of the manual, and the tables that are made of them.
 */
@NullMarked
package org.skipdown.measure;

import org.jspecify.annotations.NullMarked;
