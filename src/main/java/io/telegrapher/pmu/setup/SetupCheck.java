package io.telegrapher.pmu.setup;

import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.Micros;
import io.telegrapher.pmu.FrameSample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Says by name what is wrong with a line's units, polarity or phase order. */
public record SetupCheck(String sending, String receiving, double nominalKv) {
  /** Less may be noise. Our choice: five times the current that screening takes for none. */
  static final double LOADED_AMPERES = 5;

  private static final int PAIRS = 60;
  private static final int MOST_FLOWS = 4096;

  /** Units come first and alone, since wiring cannot be judged until they are right. */
  public List<SetupProblem> findings(FrameSample near, FrameSample far) {
    List<SetupProblem> units = new ArrayList<>();
    units.addAll(atEither(near, far, FrameSample::isEmpty, SetupCheck::unusable));
    units.addAll(voltageLevel(near, far));
    units.addAll(radians(near, far));
    units.addAll(
        atEither(
            near, far, sample -> sample.highAmperes() < LOADED_AMPERES, SetupCheck::smallCurrents));
    if (!units.isEmpty()) {
      return units;
    }
    FrameSample aligned = far.alignedWith(near);
    List<FrameSample.Pair> pairs = near.pairedWith(aligned, PAIRS);
    if (pairs.isEmpty()) {
      return List.of(
          new SetupProblem(
              SetupProblem.Kind.DOUBT,
              sending + " and " + receiving + " have no instant in common in the sample.",
              "Compare their times with \"telegrapher inspect\"; one may be in another zone."));
    }
    if (near.turnsAgainst(aligned)) {
      return List.of(
          new SetupProblem(
              SetupProblem.Kind.DOUBT,
              "all angles at %s wander against those at %s, as when one end's time stamps are late."
                  .formatted(receiving, sending),
              "Check both clocks, or export a frame a second or more, so that the lag can be"
                  + " undone."));
    }
    return new WiringCheck(sending, receiving).findings(pairs);
  }

  /**
   * Whether the ends' flows change apart, and no mistake in units, wiring or clocks explains it.
   */
  public boolean areUnrelated(FrameSample near, FrameSample far) {
    return areApart(near, far)
        && areApart(near, far.alignedWith(near))
        && findings(near, far).stream()
            .allMatch(new WiringCheck(sending, receiving)::isAtMostFactor);
  }

  /** What to say of ends that {@linkplain #areUnrelated are unrelated}. */
  public SetupProblem unrelated() {
    return new SetupProblem(
        SetupProblem.Kind.UNRELATED,
        "the currents at %s and %s do not change together, as those at the ends of a line do."
            .formatted(sending, receiving),
        "Check that they are the ends of one line and share a clock. If a load is tapped from it, declare that under taps.");
  }

  /** The phasors at the instants that both ends have, or at a few thousand of them. */
  public static List<LoadChanges.Flow> flows(FrameSample near, FrameSample far) {
    return near.pairedWith(far, MOST_FLOWS).stream()
        .map(
            pair -> {
              PiCircuitEnds ends = PiCircuitEnds.asLabelled(pair);
              return new LoadChanges.Flow(
                  (double) pair.micros() / Micros.HOUR,
                  ends.nearVolts(),
                  ends.nearAmperes(),
                  ends.farVolts(),
                  ends.farAmperes());
            })
        .toList();
  }

  /** As they are, with the far current reversed, and with it scaled to carry the same power. */
  private static boolean areApart(FrameSample near, FrameSample far) {
    List<LoadChanges.Flow> flows = flows(near, far);
    double deadband = Math.max(near.deadband(), far.deadband());
    return LoadChanges.of(flows, deadband).areApart()
        && DoubleStream.of(
                -1,
                Quantiles.median(
                    flows.stream().mapToDouble(flow -> flow.entering().re() / flow.leaving().re())))
            .allMatch(
                factor ->
                    LoadChanges.of(
                            flows.stream().map(flow -> flow.withFarCurrentTimes(factor)).toList(),
                            deadband)
                        .areApart());
  }

  /** Whether the ends share an instant and carry current, so that no outage can mislead. */
  public static boolean canJudge(FrameSample near, FrameSample far) {
    return near.medianAmperes() > LOADED_AMPERES
        && far.medianAmperes() > LOADED_AMPERES
        && !near.pairedWith(far, 1).isEmpty();
  }

  /** Where a problem is, and the section of the study in which to correct it. */
  private record Place(String terminal, String section, FrameSample sample) {}

  /** One finding for the whole archive if both ends have the problem alike, else one for each. */
  private List<SetupProblem> atEither(
      FrameSample near,
      FrameSample far,
      Predicate<FrameSample> hasProblem,
      Function<Place, SetupProblem> finding) {
    Place both = new Place(sending, "pmu", near);
    if (hasProblem.test(near)
        && hasProblem.test(far)
        && finding
            .apply(both)
            .remedy()
            .equals(finding.apply(new Place(receiving, "pmu", far)).remedy())) {
      SetupProblem first = finding.apply(both);
      return List.of(
          new SetupProblem(
              first.kind(),
              first.cause() + " The same goes for " + receiving + ".",
              first.remedy()));
    }
    return Stream.of(
            new Place(sending, "terminals." + sending, near),
            new Place(receiving, "terminals." + receiving, far))
        .filter(place -> hasProblem.test(place.sample))
        .map(finding)
        .toList();
  }

  private List<SetupProblem> voltageLevel(FrameSample near, FrameSample far) {
    return atEither(
        near,
        far,
        sample -> !sample.isEmpty() && !VoltageLevel.isNominal(sample.medianVolts(), nominalKv),
        at ->
            new SetupProblem(
                SetupProblem.Kind.UNITS,
                at.terminal,
                "voltages at %s are near %s V, but nominal-kv is %s."
                    .formatted(
                        at.terminal,
                        SetupProblem.rounded(at.sample.medianVolts()),
                        SetupProblem.rounded(nominalKv)),
                VoltageLevel.remedy(at.sample.medianVolts(), nominalKv, at.section)));
  }

  /** The two ends' currents oppose each other, so in degrees not all their angles can be small. */
  private List<SetupProblem> radians(FrameSample near, FrameSample far) {
    boolean bothSmall = near.hasOnlySmallAngles() && far.hasOnlySmallAngles();
    return atEither(
        near,
        far,
        sample -> bothSmall || sample.looksLikeRadians(),
        at ->
            new SetupProblem(
                SetupProblem.Kind.UNITS,
                at.terminal,
                "angles at " + at.terminal + " never pass 6.3 degrees.",
                "If they are in radians, set " + at.section + ".angle-unit: rad."));
  }

  private static SetupProblem smallCurrents(Place at) {
    return new SetupProblem(
        SetupProblem.Kind.DOUBT,
        "currents at %s are only about %s A."
            .formatted(at.terminal, SetupProblem.rounded(at.sample.highAmperes())),
        "If they are in kiloamperes, set "
            + at.section
            + ".current-unit: kA. Otherwise the breaker was open in the sample.");
  }

  private static SetupProblem unusable(Place at) {
    return new SetupProblem(
        SetupProblem.Kind.DOUBT,
        "every frame sampled at "
            + at.terminal
            + " lacks a value, is dead or is marked invalid by its STAT word.",
        "Look at the files with \"telegrapher inspect\".");
  }
}
