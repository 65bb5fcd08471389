package io.telegrapher.pmu.setup;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Port;
import io.telegrapher.pmu.FrameSample.Pair;
import io.telegrapher.pmu.FrameSample.Reading;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The reversed polarity or swapped phases that {@link WiringCheck} finds in one frame.
 *
 * @param end null if both are miswired
 * @param channel null unless one alone is reversed
 */
public record Miswiring(FlagKind kind, @Nullable End end, @Nullable String channel) {
  /** Our choice: two mistakes at most, since enough of them would explain any frame. */
  private static final double MOST_MISTAKES = 2.5;

  /** Of the summed end currents. Our choice: about half of the 0.47 that one reversed CT gives. */
  private static final double GROSS_MISMATCH = 0.25;

  /**
   * Nothing if the frame is sound, if an end has too little current to judge, or if no rewiring
   * makes it sound.
   *
   * @param frame a column of 4 or 12 phasors, in the order of {@link Port}
   */
  public static Optional<Miswiring> of(ComplexMatrix frame) {
    Pair pair =
        new Pair(
            /* micros= */ 0,
            new Reading(phases(frame, Port.SENDING_VOLTAGE), phases(frame, Port.SENDING_CURRENT)),
            new Reading(
                phases(frame, Port.RECEIVING_VOLTAGE), phases(frame, Port.RECEIVING_CURRENT)));
    boolean isLoaded =
        Stream.concat(pair.near().amperes().stream(), pair.far().amperes().stream())
            .allMatch(amperes -> amperes.abs() > SetupCheck.LOADED_AMPERES);
    if (!isLoaded || isSound(pair)) {
      return Optional.empty();
    }
    return WiringCheck.likeliest(pair)
        .filter(found -> found.near().mistakes() + found.far().mistakes() > 0)
        .filter(found -> found.implausibility() < MOST_MISTAKES)
        .map(found -> named(found.near(), found.far(), frame.rows() / 4));
  }

  /** Positive sequence becomes its balanced set, so that rotated phases can be found in it. */
  private static List<Complex> phases(ComplexMatrix frame, Port port) {
    int first = port.firstChannel(frame.rows() / 4);
    return IntStream.range(0, 3)
        .mapToObj(
            phase ->
                frame.rows() == 4
                    ? frame.at(first, 0).times(Complex.polarDegrees(1, -120 * phase))
                    : frame.at(first + phase, 0))
        .toList();
  }

  /** Real unbalance flows through a line, so only that of the shunt current counts against it. */
  private static boolean isSound(Pair pair) {
    PiCircuitEnds flow = PiCircuitEnds.asLabelled(pair);
    double meanSquare = 0;
    double amperes = 0;
    for (int phase = 0; phase < 3; phase++) {
      Complex near = pair.near().amperes().get(phase);
      Complex far = pair.far().amperes().get(phase);
      meanSquare += near.plus(far).absSquared() / 3;
      amperes += (near.abs() + far.abs()) / 3;
    }
    double charging = flow.shuntSiemens().im() * flow.nearVolts().plus(flow.farVolts()).abs();
    return Rewiring.isBalanced(pair.near().volts())
        && Rewiring.isBalanced(pair.far().volts())
        && Math.abs(flow.angleDeg()) < PiCircuitEnds.WIDEST_ANGLE_DEG
        && meanSquare - charging * charging < Math.pow(GROSS_MISMATCH * amperes, 2);
  }

  private static Miswiring named(EndWiring near, EndWiring far, int conductors) {
    End end = far.mistakes() == 0 ? End.SENDING : near.mistakes() == 0 ? End.RECEIVING : null;
    if (!near.isInOrder() || !far.isInOrder()) {
      return new Miswiring(FlagKind.SWAPPED_PHASES, end, null);
    }
    List<String> reversed =
        Stream.concat(near.reversedChannels().stream(), far.reversedChannels().stream())
            .map(channel -> conductors == 1 ? channel.charAt(0) + "1" : channel)
            .distinct()
            .toList();
    return new Miswiring(
        FlagKind.REVERSED_POLARITY, end, reversed.size() == 1 ? reversed.get(0) : null);
  }
}
