package io.telegrapher.frequency;

/** Which of a line's impedances a response is of. */
public enum Mode {
  /** Whichever one the sweep drove. */
  SWEEP,
  /** Zero sequence, from relay records. */
  GROUND,
  /** Positive sequence, from relay records. */
  AERIAL
}
