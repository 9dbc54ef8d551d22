/** What is known of each row beside its variables: confounds, masks, runs and missing cells. */
@NullMarked
package org.skipdown.jobs.input.rows;

import org.jspecify.annotations.NullMarked;
