package io.telegrapher.estimate.calibrated.steps;

import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.calibrated.model.Perturbation;
import io.telegrapher.estimate.calibrated.model.Priors;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.statistics.Posterior;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.math.Complex;
import io.telegrapher.math.Value;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Port;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Reads the size of a step off its cause's posterior, and decides whether it matters.
 *
 * @param natural the posterior with nature's own steps alone
 */
record StepSizes(Cut cut, StepEvidence evidence, Posterior natural) {
  /** Our choices of the least steps that matter. In R, weather makes smaller ones: 8% is 20 K. */
  static final double SMALLEST_RESISTANCE_STEP = 0.08;

  private static final double SMALLEST_LINE_STEP = 0.002;
  private static final double SMALLEST_GAIN_STEP = 0.001;

  /** Chance gives this about as seldom as a real step comes. */
  static final double CLEAR_SDS = 5;

  /** Our choice: once the odds have shown that the line stepped, this much says in what. */
  private static final double PART_SDS = 3;

  /** Our choice: more than a drizzle could give by happening to follow the load. */
  static final double PLAIN_LOG_ODDS = 100;

  /** The steps are linearised, so a cause may leave this share of what it explains, in size. */
  static final double NONLINEARITY = 0.2;

  Anomaly unexplained() {
    return Anomaly.unexplained(Math.sqrt(natural.squares() / cut.rows()));
  }

  /** Nothing if no constant has clearly stepped by enough to matter. */
  Optional<Anomaly> ofLine(Posterior posterior) {
    Priors priors = cut.calibration().priors();
    Value reactance =
        share(
            posterior,
            Perturbation.REACTANCE,
            priors.model().unknowns().seriesOhm(priors.values()).im());
    Value susceptance = share(posterior, Perturbation.SUSCEPTANCE, priors.susceptanceSiemens());
    Value resistance = share(posterior, Perturbation.RESISTANCE, priors.resistanceOhm());
    // A step of one of X and B leaks into the other, and into R, in second order.
    double leak =
        NONLINEARITY
            * priors.zy()
            * Math.max(Math.abs(reactance.value()), Math.abs(susceptance.value()));
    ToDoubleFunction<Sample> chargingAmperes =
        sample -> sample.levelVolts() * priors.susceptanceSiemens();
    Map<Change.Kind, Value> steps = new EnumMap<>(Change.Kind.class);
    putIfClear(steps, Change.Kind.REACTANCE, reactance, SMALLEST_LINE_STEP + leak, PART_SDS);
    putIfClear(
        steps,
        Change.Kind.SUSCEPTANCE,
        susceptance,
        SMALLEST_LINE_STEP
            + leak
            + cut.roundingShare(chargingAmperes)
            + cut.slightShare(chargingAmperes),
        PART_SDS);
    putIfClear(
        steps,
        Change.Kind.RESISTANCE,
        resistance,
        SMALLEST_RESISTANCE_STEP * (steps.isEmpty() ? 1 : 2)
            + leak * priors.impedanceOhm() / priors.resistanceOhm(),
        CLEAR_SDS);
    // Near its natural load, a longer line shows plainly, but hardly tells X from B and the clock.
    boolean isOfNoClearSize =
        steps.isEmpty()
            && posterior.logEvidence() > natural.logEvidence() + PLAIN_LOG_ODDS
            && Stream.of(reactance, susceptance)
                .allMatch(step -> Objects.requireNonNull(step.sd()) > SMALLEST_LINE_STEP);
    // No line has a negative R, X or B.
    if (isOfNoClearSize || steps.values().stream().anyMatch(step -> step.value() <= -1)) {
      return Optional.of(unexplained());
    }
    return steps.isEmpty() ? Optional.empty() : Optional.of(Anomaly.ofLine(steps));
  }

  /** Its end and channel are named only where all the rivals agree on them. */
  Optional<Anomaly> ofGain(ChannelGroup group, Posterior posterior, List<ChannelGroup> rivals) {
    int at = evidence.gain(group.channels().get(0));
    Complex log = logGain(group, posterior);
    Port port =
        Port.ofChannel(group.channels().get(0), cut.calibration().model().balances().conductors());
    Anomaly.GainStep step =
        new Anomaly.GainStep(
            group.channels(),
            log,
            new Complex(sd(posterior, at), sd(posterior, at + 1)),
            cut.mayBeRain(group) || (!port.isVoltage() && log.abs() < cut.unevenLossShare(port)));

    if (log.abs()
        < SMALLEST_GAIN_STEP
            + (port.isVoltage() ? 0 : cut.roundingShare(sample -> sample.size(port)))) {
      return Optional.empty();
    }
    if (group.isWholeEnd(cut.calibration().model().balances().conductors())
        && !isOfRatio(group, posterior)) {
      double radians =
          (group.end() == End.RECEIVING ? 1 : -1) * log.im()
              + posterior.step()[evidence.of(Perturbation.CLOCK)];
      double micros = cut.calibration().model().micros(radians);
      // An offset that the filter can follow is left to it, since it may also creep.
      double followed =
          Math.max(
              ClockOffsets.GROSS_MICROS,
              cut.calibration()
                  .model()
                  .micros(2 * cut.calibration().priors().largestJump(Perturbation.CLOCK)));
      return Math.abs(micros) < followed
          ? Optional.empty()
          : Optional.of(new Anomaly(FlagKind.CLOCK_OFFSET, null, null, micros, step, Map.of()));
    }
    End end = rivals.stream().allMatch(rival -> rival.end() == group.end()) ? group.end() : null;
    String channel =
        rivals.stream().allMatch(rival -> Objects.equals(rival.name(), group.name()))
            ? group.name()
            : null;
    if (log.exp().plus(Complex.ONE).abs() < NONLINEARITY) {
      return Optional.of(Anomaly.of(FlagKind.REVERSED_POLARITY, end, channel));
    }

    // A ratio is wrong only if it is steadily so, and one or two frames are a spike.
    return Optional.of(
        Sample.frames(cut.after()) < 3
                || cut.after().stream().allMatch(cut.calibration().noise()::isMixed)
            ? new Anomaly(
                FlagKind.RESIDUAL, end, channel, log.abs() / step.sd().abs(), step, Map.of())
            : new Anomaly(
                FlagKind.RATIO_STEP, end, channel, 100 * Math.expm1(log.re()), step, Map.of()));
  }

  /** Whether a step is more than a turn of the angles. */
  boolean isOfRatio(ChannelGroup group, Posterior posterior) {
    Complex log = logGain(group, posterior);
    return Math.abs(log.re()) >= NONLINEARITY * Math.abs(log.im());
  }

  private Complex logGain(ChannelGroup group, Posterior posterior) {
    int at = evidence.gain(group.channels().get(0));
    return Complex.ONE
        .minus(new Complex(posterior.step()[at], posterior.step()[at + 1]))
        .log()
        .negate();
  }

  static void putIfClear(
      Map<Change.Kind, Value> steps, Change.Kind kind, Value share, double smallest, double sds) {
    if (Math.abs(share.value()) > Math.max(smallest, sds * Objects.requireNonNull(share.sd()))) {
      steps.put(kind, share);
    }
  }

  private Value share(Posterior posterior, Perturbation constant, double whole) {
    int at = evidence.of(constant);
    return new Value(posterior.step()[at] / whole, sd(posterior, at) / Math.abs(whole));
  }

  private static double sd(Posterior posterior, int step) {
    return Math.sqrt(posterior.variance(Vectors.unit(posterior.step().length, step)));
  }
}
