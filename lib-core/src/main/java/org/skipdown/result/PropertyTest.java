package org.skipdown.result;

import java.io.Serializable;
import java.util.List;
import org.skipdown.graph.Edge;

/**
 * A test of the null hypothesis that the network at one level lacks a property.
 *
 * @param rejected true if the property is shown. False does not show that it is absent
 * @param claim the property in words
 * @param exact false if a search ran out of steps, so that the witness may have the property
 * @param witness every edge that the procedure rejected
 * @param structure the part of the witness that shows the property
 */
public record PropertyTest(
    String property,
    double level,
    boolean rejected,
    double pValue,
    String claim,
    boolean exact,
    List<Edge> witness,
    List<Edge> structure)
    implements Serializable {}
