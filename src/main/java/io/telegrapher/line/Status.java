package io.telegrapher.line;

import java.util.Set;
import java.util.stream.Stream;

/** How an estimate came out, and why values are absent from it. */
public enum Status {
  /** Positive-sequence R, X and B are all given. */
  OK,
  /** Some of positive-sequence R, X and B are given; the data do not determine the rest. */
  PARTIAL,
  /** The load is too steady, too balanced or too light to determine anything. */
  UNDETERMINED,
  TOO_FEW_FRAMES,
  OUT_OF_SERVICE,
  /** Every frame was flagged, or had no partner at the other end. */
  BAD_DATA,
  /** The best fit is not a possible line, as when X or B is negative. */
  UNREALISTIC,
  /** The line's units or wiring are wrong throughout, or its fit failed; a finding says which. */
  SET_ASIDE;

  /** Of an estimate that gives these values. */
  public static Status of(Set<Quantity> given) {
    long count =
        Stream.of(Quantity.R1_OHM, Quantity.X1_OHM, Quantity.B1_US).filter(given::contains).count();
    return count == 3 ? OK : count == 0 ? UNDETERMINED : PARTIAL;
  }
}
