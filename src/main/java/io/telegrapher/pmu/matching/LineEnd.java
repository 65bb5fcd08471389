package io.telegrapher.pmu.matching;

/** A current with the voltage that may belong to it. */
public record LineEnd(Trace current, Trace voltage) {
  public boolean isBorrowed() {
    return !voltage.name().equals(current.name());
  }
}
