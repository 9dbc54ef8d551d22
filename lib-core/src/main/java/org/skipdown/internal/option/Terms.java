package org.skipdown.internal.option;

import java.io.Serializable;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Choice;

/**
 * The words in which a caller can act on a remedy. The defaults suit a program that holds the table
 * and calls the library.
 */
public interface Terms extends Serializable {
  /** Returns the terms of callers of the library. */
  static Terms library() {
    record Library() implements Terms {}
    return new Library();
  }

  /** Returns an option as the caller writes it. */
  default String name(Option<?, ?> option) {
    return "with" + Words.capitalised(option.property());
  }

  /** Returns an option with a value, as the caller writes them. */
  default <E extends Enum<E> & Choice> String setting(Option<?, E> option, E value) {
    String type = value.getDeclaringClass().getSimpleName();
    return name(option) + "(" + type + "." + value.name() + ")";
  }

  /** Returns what the caller gives confounds to. */
  default String confounds() {
    return "the confounds";
  }

  /** Returns what the caller gives a matrix's number of samples to. */
  default String samples() {
    return "CorrelationMatrix.withSamples";
  }

  /** Returns the order to take rows for variables. */
  default String transpose() {
    return "transpose the table";
  }

  /** Returns what ends "leave it out", with a leading space; empty if nothing need be said. */
  default String byExcluding() {
    return "";
  }

  /** Returns what ends "choose some", likewise. */
  default String byChoosing() {
    return "";
  }

  /** Returns the sentence that says how to give each run its own baseline. */
  default String declareRuns() {
    return "Give each row's run to Recording.withRuns.";
  }

  /** Returns the order to leave some rows out of a series. */
  default String censor() {
    return "leave those rows out with Recording.withCensored";
  }

  /** Returns what decides which way a table lies. */
  default String orientation() {
    return "which way the table lies";
  }

  /** Returns an option of a cohort's design, given its name and what a program calls. */
  default String cohortOption(String name, String call) {
    return call;
  }

  /** Returns what asks for missing cells to be imputed. */
  default String imputing() {
    return "an incomplete table";
  }

  /** Returns the order to leave out the rows that lack a cell. */
  default String dropIncomplete() {
    return "leave out the incomplete rows with Recording.withCensored";
  }

  /** Returns the order to treat a value as missing. */
  default String markMissing(String value) {
    return "leave out the rows that hold it";
  }
}
