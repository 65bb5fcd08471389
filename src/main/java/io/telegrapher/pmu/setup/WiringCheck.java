package io.telegrapher.pmu.setup;

import io.telegrapher.math.Complex;
import io.telegrapher.pmu.FrameSample.Pair;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the fewest wiring mistakes that explain why two terminals do not look like the ends of a
 * line. Frames are judged one by one and outvote each other, so that bad data misleads none.
 */
record WiringCheck(String sending, String receiving) {
  /** Frames that vote. Our choice: an odd number, of which seven may be bad. */
  private static final int VOTERS = 15;

  /** Currents this close differ in ratio only. Our choice: half the 30 degrees of a delta. */
  private static final double ALIGNED_DEG = 15;

  record Explanation(EndWiring near, EndWiring far) {
    PiCircuitEnds flow() {
      return new PiCircuitEnds(near.volts(), near.amperes(), far.volts(), far.amperes());
    }

    /** The impedance angle only breaks ties, as does a leaning to blame the receiving end. */
    double implausibility() {
      return 1.00001 * near.mistakes()
          + far.mistakes()
          + Math.rint(flow().impedanceMisfitDeg()) / 10_000;
    }
  }

  /** What most of the heaviest-loaded frames agree on; if they agree on nothing, that. */
  List<SetupProblem> findings(List<Pair> pairs) {
    List<List<SetupProblem>> votes =
        pairs.stream()
            .sorted(
                Comparator.comparingDouble(
                    pair ->
                        -Math.min(
                            pair.near().amperes().get(0).abs(), pair.far().amperes().get(0).abs())))
            .limit(VOTERS)
            .map(this::findings)
            .toList();
    return votes.stream()
        .collect(Collectors.groupingBy(vote -> vote.stream().map(SetupProblem::remedy).toList()))
        .values()
        .stream()
        .filter(agreeing -> 2 * agreeing.size() > votes.size())
        .map(agreeing -> agreeing.get(0))
        .findFirst()
        .orElse(List.of(unexplained()));
  }

  /** The wiring with the fewest mistakes under which some line could have given this frame. */
  static Optional<Explanation> likeliest(Pair pair) {
    List<EndWiring> farWays = EndWiring.possible(pair.far());
    return EndWiring.possible(pair.near()).stream()
        .flatMap(near -> farWays.stream().map(far -> new Explanation(near, far)))
        .filter(explanation -> explanation.flow().isPossible())
        .min(Comparator.comparingDouble(Explanation::implausibility));
  }

  private List<SetupProblem> findings(Pair pair) {
    boolean nearIsNoSet = EndWiring.possible(pair.near()).isEmpty();
    if (nearIsNoSet || EndWiring.possible(pair.far()).isEmpty()) {
      return List.of(
          new SetupProblem(
              SetupProblem.Kind.DOUBT,
              "the voltages or currents at "
                  + (nearIsNoSet ? sending : receiving)
                  + " are not a three-phase set in any order.",
              "Check which columns are read, and pmu.angle-unit."));
    }
    Optional<Explanation> best = likeliest(pair);
    PiCircuitEnds labelled = PiCircuitEnds.asLabelled(pair);
    if (best.filter(found -> found.implausibility() < 2).isEmpty()
        && differsOnlyInRatio(labelled)) {
      return List.of(
          new SetupProblem(
              SetupProblem.Kind.WIRING,
              "currents at %s are %s times those at %s."
                  .formatted(
                      receiving, SetupProblem.rounded(labelled.currentRatio().abs()), sending),
              "Set current-scale under the terminal whose ratio is wrong; a factor of 1.73 suggests"
                  + " delta-connected CTs."));
    }
    if (best.isEmpty()) {
      return List.of(unexplained());
    }
    List<SetupProblem> findings = new ArrayList<>(best.get().near.findings(sending));
    findings.addAll(best.get().far.findings(receiving));
    return findings;
  }

  private static boolean differsOnlyInRatio(PiCircuitEnds flow) {
    Complex ratio = flow.currentRatio();
    return Math.abs(ratio.degrees()) < ALIGNED_DEG
        && Math.abs(Math.log(ratio.abs())) > Math.log(1.2);
  }

  /** Whether a finding blames no more than a real factor on one end's currents. */
  boolean isAtMostFactor(SetupProblem finding) {
    return finding.equals(unexplained())
        || finding.remedy().contains("current-scale")
        || Stream.of("[i1]", "[ia, ib, ic]")
            .anyMatch(all -> finding.remedy().contains("reversed: " + all));
  }

  private SetupProblem unexplained() {
    return new SetupProblem(
        SetupProblem.Kind.DOUBT,
        "what enters at %s does not leave at %s, however they are wired."
            .formatted(sending, receiving),
        "Check that they are the ends of one line with no tap, and that their clocks and zones"
            + " agree.");
  }
}
