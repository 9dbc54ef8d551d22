/**
 * The HTML reports. Each is made from the text of stored results alone, so a redrawn report equals
 * the first. This package packs that text into a page, and the scripts beside it do the drawing.
 */
@NullMarked
package org.skipdown.jobs.report;

import org.jspecify.annotations.NullMarked;
