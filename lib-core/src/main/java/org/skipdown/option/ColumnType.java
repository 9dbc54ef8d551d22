package org.skipdown.option;

/** What a column holds, which decides how {@link ModelKind#MIXED} regresses it on the others. */
public enum ColumnType implements Choice {
  /** Any numbers: a linear regression. */
  CONTINUOUS,
  /** Two values, in any codes: a logistic regression. */
  BINARY,
  /** Numbers from 0 upwards: a Poisson regression with its own dispersion. */
  COUNT,
  /** Ordered answers, in any codes. Only {@link ModelKind#ORDINAL} has this type. */
  ORDINAL
}
