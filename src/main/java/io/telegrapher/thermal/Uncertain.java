package io.telegrapher.thermal;

import java.io.Serializable;

/** A number and its standard deviation. */
public record Uncertain(double value, double sd) implements Serializable {
  double variance() {
    return sd * sd;
  }

  Uncertain times(double factor) {
    return new Uncertain(factor * value, factor * sd);
  }

  /** With a further, independent error. */
  Uncertain widened(double otherSd) {
    return new Uncertain(value, Math.hypot(sd, otherSd));
  }

  /** Of a normal distribution, less a constant. */
  double logDensity(double at) {
    return -Math.log(sd) - (at - value) * (at - value) / (2 * variance());
  }
}
