package io.telegrapher.pmu.job;

/** What a run does about a file that cannot be read. */
public enum OnDamage {
  STOP,
  /** Sets aside the lines that the file belongs to. */
  SET_ASIDE,
  /**
   * Goes on without a corrupt or truncated file, and treats any other as {@link #SET_ASIDE} does.
   */
  SKIP
}
