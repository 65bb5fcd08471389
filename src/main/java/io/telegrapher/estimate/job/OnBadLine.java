package io.telegrapher.estimate.job;

/** What a run does about a line that cannot be used, if others can. */
public enum OnBadLine {
  SET_ASIDE,
  STOP
}
