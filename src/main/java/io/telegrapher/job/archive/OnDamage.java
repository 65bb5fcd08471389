package io.telegrapher.job.archive;

/** What a run does about a corrupt or truncated file. */
public enum OnDamage {
  STOP,
  SKIP
}
