package io.telegrapher.simulate;

import io.telegrapher.math.Complex;
import io.telegrapher.phasor.Micros;

/** What happens to a line's {@link Flow} and its frequency. The sizes are our assumptions. */
final class OperatingPoints {
  private static final double OFF_NOMINAL_HZ = 0.01;
  private static final double SWING_SHARE = 0.015;
  private static final double SWING_TURNS = 0.3;

  private final SimulatedLine line;
  private final Flow flow;
  private final IndexedRandom randomness;
  private final double swingHz;

  OperatingPoints(Scenario scenario) {
    Connection connection = scenario.connection;
    line = scenario.firstLine();
    flow = connection == null ? new LoneFlow(scenario) : connection;
    randomness = connection == null ? scenario.randomness("grid") : connection.shared();
    swingHz = scenario.has(Flaw.SWINGS) ? randomness.of("swing").draws(0).nextDouble(0.25, 0.8) : 0;
  }

  Flow flow() {
    return flow;
  }

  /** The positive-sequence voltage of a point, as a share of nominal. */
  double voltageShare(double[] point) {
    return Math.sqrt(point[2] * point[2] + point[3] * point[3]) / line.phaseVolts();
  }

  /** The first circuit's positive-sequence current at a point, as a share of the rating. */
  Complex currentShare(double[] point) {
    int first = point.length / 2 + 2;
    return new Complex(point[first], point[first + 1]).scale(1 / line.ratedAmperes());
  }

  /** Adds an earth fault on phase a beyond the line, and a 0.7 Hz swing of the power. */
  void disturb(double[] point, long sinceMicros, double strength) {
    int current = point.length / 2;
    double swing = Math.sin(2 * Math.PI * 0.7 * sinceMicros / Micros.SECOND);
    point[current + 2] += 0.3 * strength * line.ratedAmperes() * swing;
    for (int sequence = 0; sequence < 3; sequence++) {
      point[2 * sequence] -= 0.1 * strength * line.phaseVolts();
      point[current + 2 * sequence + 1] -= 0.3 * strength * line.ratedAmperes();
    }
  }

  /** The angle by which all phasors have turned, because the frequency is not nominal. */
  double turnDegrees(long micros) {
    double turns = OFF_NOMINAL_HZ * micros / Micros.SECOND;
    return 360 * (turns + 3 * randomness.of("frequency").wander(micros, 7 * Micros.MINUTE));
  }

  /** Adds an inter-area oscillation that comes and goes, and returns a further turn in degrees. */
  double swing(double[] point, long micros) {
    if (swingHz == 0) {
      return 0;
    }
    IndexedRandom own = randomness.of("swing");
    Complex mode =
        Complex.polar(
            SWING_SHARE, 2 * Math.PI * swingHz * (micros - Scenario.START_MICROS) / Micros.SECOND);
    double share = own.of(1).complexWander(micros, 15 * Micros.SECOND).times(mode).re();
    point[point.length / 2 + 2] += share * line.ratedAmperes();
    return 360 * SWING_TURNS * own.of(2).wander(micros, 20 * Micros.SECOND);
  }
}
