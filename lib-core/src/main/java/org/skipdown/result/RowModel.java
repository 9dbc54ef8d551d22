package org.skipdown.result;

import java.io.Serializable;
import org.skipdown.option.Rows;

/**
 * How the rows were treated.
 *
 * @param rows independent or a time series; never {@link Rows#AUTO}
 * @param effectiveSize how many independent rows the table is worth, for a typical pair of columns
 * @param filterOrder the order of the autoregression behind the filter of all columns; 0 for none
 * @param confounds the degrees of freedom spent on confounds
 */
public record RowModel(Rows rows, double effectiveSize, int filterOrder, int confounds)
    implements Serializable {}
