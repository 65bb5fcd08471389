package io.telegrapher.estimate;

/** Which data may go into a window's estimate and flags. */
public enum Outlook {
  /** The days after the window as well as those before, which gives the best estimate. */
  HINDSIGHT,
  /** Nothing later than the window, so that rules can be tested as if they had run live. */
  CAUSAL
}
