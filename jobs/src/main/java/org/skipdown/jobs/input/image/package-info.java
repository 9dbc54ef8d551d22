/** NIfTI scans and atlases. */
@NullMarked
package org.skipdown.jobs.input.image;

import org.jspecify.annotations.NullMarked;
