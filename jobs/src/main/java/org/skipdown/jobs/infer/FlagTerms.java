package org.skipdown.jobs.infer;

import org.skipdown.internal.option.Option;
import org.skipdown.internal.option.Terms;
import org.skipdown.option.Choice;

/** Remedies as a user of the command line can follow them. */
public record FlagTerms() implements Terms {
  @Override
  public String name(Option<?, ?> option) {
    return "--" + option.name();
  }

  @Override
  public <E extends Enum<E> & Choice> String setting(Option<?, E> option, E value) {
    return name(option) + " " + value.label();
  }

  @Override
  public String confounds() {
    return "--confounds";
  }

  @Override
  public String samples() {
    return "--samples";
  }

  @Override
  public String transpose() {
    return "add --transpose";
  }

  @Override
  public String byExcluding() {
    return " with --exclude";
  }

  @Override
  public String byChoosing() {
    return " with --columns";
  }

  @Override
  public String declareRuns() {
    return "Name each row's run in a column and give it to --runs, or give each run as a file of its own.";
  }

  @Override
  public String censor() {
    return "leave those rows out with --censor";
  }

  @Override
  public String orientation() {
    return "--transpose";
  }

  @Override
  public String cohortOption(String name, String call) {
    return "--" + name;
  }

  @Override
  public String imputing() {
    return "--missing impute";
  }

  @Override
  public String dropIncomplete() {
    return "use --missing drop-rows";
  }

  @Override
  public String markMissing(String value) {
    return "add --missing-values=" + value + " and --missing drop-rows or impute";
  }
}
