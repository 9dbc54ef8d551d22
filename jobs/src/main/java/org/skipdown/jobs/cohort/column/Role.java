package org.skipdown.jobs.cohort.column;

/** What an option asks of a column. */
public enum Role {
  GROUP("--group"),
  FAMILY("--family"),
  CONTRAST("--contrast"),
  COVARIATE("--covariates"),
  FACTOR("--factors");

  private final String flag;

  Role(String flag) {
    this.flag = flag;
  }

  public String flag() {
    return flag;
  }
}
