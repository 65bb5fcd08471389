package io.telegrapher.pmu.setup;

import io.telegrapher.math.Complex;
import io.telegrapher.pmu.FrameSample.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A way in which a terminal may be wired, and its positive-sequence phasors if it is. */
record EndWiring(Rewiring voltages, Rewiring currents, Complex volts, Complex amperes) {
  /** Every way under which both the voltages and the currents are in ABC rotation. */
  static List<EndWiring> possible(Reading reading) {
    List<EndWiring> ways = new ArrayList<>();
    for (Rewiring voltages : Rewiring.balancing(reading.volts())) {
      for (Rewiring currents : Rewiring.balancing(reading.amperes())) {
        ways.add(
            new EndWiring(
                voltages,
                currents,
                voltages.positiveSequence(reading.volts()),
                currents.positiveSequence(reading.amperes())));
      }
    }
    return ways;
  }

  /** How many mistakes this wiring takes. Currents are reversed more often than voltages. */
  double mistakes() {
    return (voltages.isInOrder() ? 0 : 1)
        + (currents.phases().equals(voltages.phases()) ? 0 : 1.1)
        + 1.05 * voltages.reversals()
        + currents.reversals();
  }

  boolean isInOrder() {
    return voltages.isInOrder() && currents.isInOrder();
  }

  List<String> reversedChannels() {
    return Stream.concat(
            voltages.reversedChannels('v').stream(), currents.reversedChannels('i').stream())
        .toList();
  }

  List<SetupProblem> findings(String terminal) {
    List<SetupProblem> findings = new ArrayList<>();
    if (!voltages.isInOrder()) {
      findings.add(order("phases", voltages.phases(), terminal, "phases"));
    }
    if (!currents.phases().equals(voltages.phases())) {
      findings.add(order("currents", currents.phases(), terminal, "current-phases"));
    }
    List<String> reversed = reversedChannels();
    if (!reversed.isEmpty()) {
      findings.add(
          new SetupProblem(
              SetupProblem.Kind.WIRING,
              terminal,
              "the polarity of %s at %s is reversed; currents must flow into the line."
                  .formatted(String.join(", ", reversed), terminal),
              "Set " + SetupProblem.key(terminal, "reversed") + ": " + reversed + "."));
    }
    return findings;
  }

  private static SetupProblem order(String what, String phases, String terminal, String key) {
    String mistake =
        switch (phases) {
          case "abc" -> "are not in the order of the voltages";
          case "acb" -> "b and c are swapped, or the rotation is ACB,";
          case "bac" -> "a and b are swapped";
          case "cba" -> "a and c are swapped";
          default -> "are 120 degrees from those of the other end";
        };
    return new SetupProblem(
        SetupProblem.Kind.WIRING,
        terminal,
        what + " " + mistake + " at " + terminal + ".",
        "Set " + SetupProblem.key(terminal, key) + ": " + phases + ".");
  }
}
