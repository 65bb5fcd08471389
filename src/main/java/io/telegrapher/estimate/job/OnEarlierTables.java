package io.telegrapher.estimate.job;

/** What a run does about the lines and times in a folder's tables that it was not asked for. */
public enum OnEarlierTables {
  REPLACE,
  UPDATE
}
