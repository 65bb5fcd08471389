package io.telegrapher.simulate;

import io.telegrapher.line.Sequence;
import io.telegrapher.math.Complex;
import io.telegrapher.phasor.Micros;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The flow on a line that is simulated alone, by its load or duty. The sizes are our assumptions.
 */
final class LoneFlow implements Flow {
  private static final double VOLTAGE_WANDER = 0.008;
  private static final double POWER_ANGLE_RADIANS = -0.1;
  private static final double POWER_ANGLE_WANDER = 0.1;
  private static final double FLICKER = 0.02;
  private static final double DROOP_AT_RATED_LOAD = 0.015;

  /** A line that rated current drops by more than this share carries less reactive power. */
  private static final double LONG_LINE_DROP = 0.3;

  private final SimulatedLine line;
  private final Load load;
  private final IndexedRandom randomness;
  private final IndexedRandom flicker;
  private final @Nullable Duty duty;
  private final double reactiveScale;

  LoneFlow(Scenario scenario) {
    line = scenario.firstLine();
    load = scenario.load;
    duty = scenario.duty;
    randomness = scenario.randomness("grid");
    double ohm =
        Sequence.positive(line.constants(SimulatedLine.REFERENCE_C).seriesOhm().block(0, 0, 3, 3))
            .abs();
    reactiveScale = Math.min(1, LONG_LINE_DROP * line.phaseVolts() / (ohm * line.ratedAmperes()));
    flicker = randomness.of("flicker");
  }

  @Override
  public Complex current(long micros, int circuit) {
    if (duty != null) {
      Complex share = duty.current(randomness.of("duty").of(circuit), micros);
      return new Complex(share.re(), reactiveScale * share.im());
    }
    IndexedRandom own = randomness.of("circuit").of(3L * circuit).of("angle");
    return Complex.polar(
        loadShare(micros, circuit),
        POWER_ANGLE_RADIANS + POWER_ANGLE_WANDER * load.slowly(own, micros));
  }

  @Override
  public double[] at(long micros) {
    int conductors = line.conductors();
    double[] point = new double[4 * conductors];
    for (int first = 0; first < conductors; first += 3) {
      IndexedRandom own = randomness.of("circuit").of(first);
      double level = 1 + VOLTAGE_WANDER * load.slowly(randomness.of("voltage"), micros);
      Complex current = current(micros, first / 3);
      double droop = duty == null ? 0 : DROOP_AT_RATED_LOAD * (Math.abs(current.re()) - 0.5);
      Complex volts = Complex.real((level - droop) * line.phaseVolts());
      Complex amperes = current.scale(line.ratedAmperes());
      for (int sequence = 0; sequence < 3; sequence++) {
        Complex voltageShare = load.voltageUnbalance(own.of(sequence), micros);
        Complex currentShare = load.currentUnbalance(own.of(3 + sequence), micros);
        put(point, first + sequence, sequence == 1 ? volts : volts.times(voltageShare));
        put(
            point,
            conductors + first + sequence,
            sequence == 1 ? amperes : amperes.times(currentShare));
      }
    }
    return point;
  }

  @Override
  public void flicker(double[] point, long frame, double weight) {
    SplittableRandom random = flicker.draws(frame);
    double size = weight * FLICKER * load.variability();
    for (int k = 0; k < point.length; k++) {
      boolean isVoltage = k < point.length / 2;
      double positive = isVoltage ? VOLTAGE_WANDER : Load.DAILY.wander();
      double share = k / 2 % 3 == 1 ? positive : load.unbalance();
      double base = isVoltage ? line.phaseVolts() : line.ratedAmperes();
      point[k] += size * share * base * (2 * random.nextDouble() - 1);
    }
  }

  private double loadShare(long micros, int circuit) {
    IndexedRandom own = randomness.of("load").of(circuit);
    double daily = Math.cos(2 * Math.PI * (micros - 17 * Micros.HOUR) / Micros.DAY);
    double random =
        0.8 * own.of(0).wander(micros, 9 * Micros.HOUR)
            + 0.57 * own.of(1).wander(micros, 50 * Micros.MINUTE)
            + 0.2 * own.of(2).wander(micros, 3 * Micros.MINUTE);
    return load.mean() + load.swing() * daily + load.wander() * random;
  }

  private static void put(double[] point, int index, Complex value) {
    point[2 * index] = value.re();
    point[2 * index + 1] = value.im();
  }
}
