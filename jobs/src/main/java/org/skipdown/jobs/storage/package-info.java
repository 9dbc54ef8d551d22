/** Files and folders, local or on a cluster's storage. */
@NullMarked
package org.skipdown.jobs.storage;

import org.jspecify.annotations.NullMarked;
