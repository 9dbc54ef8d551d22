/** Coverage studies: study files, stored outcomes that let a run resume, and their summary. */
@NullMarked
package org.skipdown.jobs.simulate;

import org.jspecify.annotations.NullMarked;
