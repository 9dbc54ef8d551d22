/**
 * HDF5's groups and datasets, after the HDF5 File Format Specification, version 3. jHDF parses the
 * superblock, the heaps and single messages. Its own datasets misplace chunks and ignore fill
 * values and checksums, and one member that it cannot read spoils a whole group, so they are not
 * used.
 */
@NullMarked
package org.skipdown.jobs.input.hdf5;

import org.jspecify.annotations.NullMarked;
