package io.telegrapher.simulate;

import io.telegrapher.phasor.Micros;
import java.util.function.LongToDoubleFunction;

/** What sets the conductors' temperature. It is asked once for each simulated minute. */
@FunctionalInterface
public interface Heating {
  /** Conductors that stay at the temperature for which the line's constants are given. */
  Heating NONE = (micros, amperes) -> SimulatedLine.REFERENCE_C;

  /** The temperature at an instant, given the phase current at that and any other instant. */
  double conductorC(long micros, LongToDoubleFunction amperes);

  /** The air of {@link #byLoad}: 15 C, and 5 K more at 15:00 UTC and less at 03:00. */
  static double airC(long micros) {
    return 15 + 5 * Math.cos(2 * Math.PI * (micros - 15 * Micros.HOUR) / Micros.DAY);
  }

  /** A rise above the air that follows the squared current, ten minutes behind it. */
  static Heating byLoad(double ratedAmperes, double ratedRiseK) {
    return (micros, amperes) -> {
      double load = amperes.applyAsDouble(micros - 10 * Micros.MINUTE) / ratedAmperes;
      return airC(micros) + ratedRiseK * load * load;
    };
  }
}
