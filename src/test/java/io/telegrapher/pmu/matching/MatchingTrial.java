package io.telegrapher.pmu.matching;

import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Quantity;
import io.telegrapher.math.Complex;
import io.telegrapher.model.ModelBranch;
import io.telegrapher.model.ModelBus;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.simulate.Frames;
import io.telegrapher.simulate.Network;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.SimulatedNetwork;
import io.telegrapher.simulate.StationFault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/** A simulated network's archive under other names, with a stale case, and the score of a draft. */
final class MatchingTrial {
  private static final int INSTANTS = 240;

  /** What the archive's names say. */
  enum Naming {
    /** ALDER-BIRCH-1. */
    PLAIN,
    /** ALDR 400 CB17: the station without a letter, and a breaker's number. */
    STATION,
    /** P17. */
    NONE
  }

  /** What is withheld. */
  enum Gaps {
    NONE,
    /** A tenth of the archive's names, and of the case's branches; it gains as many false ones. */
    SOME
  }

  /** Counts of lines: all whose ends are there, and how the proposals came out. */
  record Score(int lines, int sure, int marked, int falselySure) {
    Score plus(Score other) {
      return new Score(
          lines + other.lines,
          sure + other.sure,
          marked + other.marked,
          falselySure + other.falselySure);
    }
  }

  private final long seed;
  private final Network network;
  private final List<Frames> frames;
  private final Map<String, Network.Bay> bays = new HashMap<>();

  MatchingTrial(long seed, int lines, double hours) {
    this.seed = seed;
    network = Network.drawn(seed, lines);
    TimeRange days = Scenario.hours(0, 72);
    SimulatedNetwork simulated =
        new SimulatedNetwork(
            network,
            seed,
            scenario ->
                scenario
                    .fieldGrade()
                    .everyday()
                    .positiveSequence()
                    .framesPerSecond(INSTANTS / (3600 * hours)),
            StationFault.drawn(network, days, seed));
    double start = new Random(seed).nextInt(73 - (int) Math.ceil(hours));
    frames =
        IntStream.range(0, lines)
            .mapToObj(
                k -> simulated.scenario(k).build().frames(Scenario.hours(start, start + hours)))
            .toList();
  }

  /**
   * Prints the table of docs/planning-model.md, for the seeds from the first argument to the
   * second.
   */
  public static void main(String[] args) {
    for (double hours : new double[] {72, 1.0 / 30}) {
      List<MatchingTrial> trials =
          IntStream.rangeClosed(Integer.parseInt(args[0]), Integer.parseInt(args[1]))
              .mapToObj(seed -> new MatchingTrial(seed, 20, hours))
              .toList();
      for (Naming naming : Naming.values()) {
        for (Gaps gaps : Gaps.values()) {
          Score score =
              trials.stream()
                  .map(trial -> trial.score(naming, gaps))
                  .reduce(Score::plus)
                  .orElseThrow();
          System.out.printf("%.2f h, names %s, gaps %s: %s%n", hours, naming, gaps, score);
        }
      }
    }
  }

  Score score(Naming naming, Gaps gaps) {
    Random random = new Random(seed);
    List<Trace> voltages = new ArrayList<>();
    List<Trace> currents = new ArrayList<>();
    List<Integer> numbers =
        new ArrayList<>(IntStream.range(10, 10 + 3 * frames.size()).boxed().toList());
    Collections.shuffle(numbers, random);
    bays.clear();
    for (Network.Substation station : network.stations()) {
      for (Network.Bay bay : network.bays(station)) {
        FrameBuffer own = frames.get(bay.member()).at(bay.end());
        String name =
            name(naming, station, member(bay).line().terminal(bay.end()), numbers.remove(0));
        boolean isThere = gaps == Gaps.NONE || random.nextInt(10) > 0;
        if (isThere) {
          currents.add(trace(name, 0, own, 1, bay));
        }
        if (isThere && !station.hasBusVts()) {
          voltages.add(trace(name, 400, own, 0, bay));
        }
        if (station.hasBusVts()
            && network.givesBusVoltages(bay)
            && (gaps == Gaps.NONE || random.nextInt(10) > 0)) {
          voltages.add(
              trace(name(naming, station, station.busVts(), numbers.remove(0)), 400, own, 0, bay));
        }
      }
    }
    currents.sort(Comparator.comparing(Trace::name));
    List<ModelBus> buses = network.stations().stream().map(MatchingTrial::bus).toList();
    List<Proposal> proposals = LineMatching.of(voltages, currents, buses, branches(gaps, random));
    int sure = (int) proposals.stream().filter(Proposal::isSure).count();
    int falselySure = (int) proposals.stream().filter(this::assertsFalsehood).count();
    return new Score(measurable(voltages, currents), sure, proposals.size() - sure, falselySure);
  }

  private int measurable(List<Trace> voltages, List<Trace> currents) {
    List<Network.Bay> whole =
        currents.stream()
            .map(this::bay)
            .filter(
                bay ->
                    voltages.stream()
                        .anyMatch(voltage -> station(bay(voltage)).equals(station(bay))))
            .toList();
    return whole.size() - (int) whole.stream().map(Network.Bay::member).distinct().count();
  }

  /** Whether anything that is not marked as a doubt is wrong. */
  private boolean assertsFalsehood(Proposal proposal) {
    List<LineEnd> ends = proposal.placement().ends();
    // Every simulated line has one current at each end.
    if (ends.stream().anyMatch(end -> end.current().isSum())) {
      return proposal.lineDoubts().isEmpty();
    }
    Network.Bay near = bay(ends.get(0).current());
    boolean isLine =
        near.member() == bay(ends.get(1).current()).member()
            && ends.stream()
                .allMatch(end -> station(bay(end.voltage())).equals(station(bay(end.current()))));
    boolean hasBuses =
        proposal
            .placement()
            .buses()
            .equals(ends.stream().map(end -> bus(station(bay(end.current())))).toList());
    boolean hasCircuit =
        proposal
            .placement()
            .branch()
            .filter(b -> b.circuit().equals(circuit(member(near))))
            .isPresent();
    boolean isFalse =
        proposal.lineDoubts().isEmpty()
            && (!isLine
                || (proposal.areBusesSure() && !hasBuses)
                || (proposal.isSure() && !hasCircuit));
    return isFalse;
  }

  private List<ModelBranch> branches(Gaps gaps, Random random) {
    List<ModelBranch> branches = new ArrayList<>();
    for (Network.Member member : network.members()) {
      double stale = random.nextInt(3) == 0 ? random.nextDouble(0.7, 1.3) : 1;
      if (gaps == Gaps.NONE || member.circuits() == 2 || random.nextInt(10) > 0) {
        branches.add(branch(member, member.receiving(), stale));
      } else {
        Network.Substation across =
            network
                .stations()
                .get(
                    (member.sending().index() + network.stations().size() / 2)
                        % network.stations().size());
        branches.add(branch(member, across, stale));
      }
    }
    return branches;
  }

  private static ModelBranch branch(Network.Member member, Network.Substation to, double stale) {
    LineConstants line = member.line().line().constants(20).times(stale);
    return new ModelBranch(
        bus(member.sending()),
        bus(to),
        circuit(member),
        ModelBranch.Kind.LINE,
        /* isInService= */ true,
        100,
        Quantity.PI_R1_OHM.of(line) / 1600,
        Quantity.PI_X1_OHM.of(line) / 1600,
        Quantity.PI_B1_US.of(line) * 1600e-6,
        0);
  }

  private static String name(Naming naming, Network.Substation station, String plain, int number) {
    String shortened =
        station.name().length() > 3
            ? new StringBuilder(station.name()).deleteCharAt(3).toString()
            : station.name();
    return switch (naming) {
      case PLAIN -> plain;
      case STATION -> shortened + " 400 CB" + number;
      case NONE -> "P" + number;
    };
  }

  private Trace trace(String name, double kv, FrameBuffer own, int channel, Network.Bay bay) {
    bays.put(name, bay);
    return new Trace(
        name,
        kv,
        IntStream.range(0, own.size())
            .mapToObj(
                t -> Complex.polarDegrees(own.magnitudes(channel)[t], own.degrees(channel)[t]))
            .toList());
  }

  private Network.Bay bay(Trace trace) {
    return Objects.requireNonNull(bays.get(trace.name()));
  }

  private Network.Member member(Network.Bay bay) {
    return network.members().get(bay.member());
  }

  private Network.Substation station(Network.Bay bay) {
    return member(bay).at(bay.end());
  }

  private static String circuit(Network.Member member) {
    return String.valueOf(member.circuit() + 1);
  }

  private static ModelBus bus(Network.Substation station) {
    return new ModelBus(101 + station.index(), station.name() + " 400", 400);
  }
}
