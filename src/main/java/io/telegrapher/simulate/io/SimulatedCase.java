package io.telegrapher.simulate.io;

import io.telegrapher.line.LineConstants;
import io.telegrapher.line.Quantity;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.simulate.Network;
import io.telegrapher.simulate.SimulatedLine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A planning case of a simulated network, in per unit. Every other station generates, and the rest
 * feed a load through a transformer. It is one made-up dispatch, not an instant of the archive.
 */
record SimulatedCase(double frequencyHz, List<Site> sites, List<Circuit> circuits) {
  static final double BASE_MVA = 100;
  static final double GRID_KV = 400;
  static final double LOAD_KV = 132;

  // Our assumptions: a power factor of 0.97, and 15% on 1000 MVA.
  static final double MVAR_PER_MW = 0.25;
  static final double TRANSFORMER_X_PU = 0.015;
  static final double GENERATOR_PU = 1.02;

  private static final int FIRST_BUS = 101;
  private static final int LOAD_BUS_OFFSET = 1000;
  private static final int LINES_A_STALE_ONE = 3;

  /** A station's buses; it has either a load or a generator, and the first one is the slack. */
  record Site(int bus, String name, double loadMw, double generationMw) {
    boolean generates() {
      return loadMw == 0;
    }

    int loadBus() {
      return bus + LOAD_BUS_OFFSET;
    }

    int type() {
      return bus == FIRST_BUS ? 3 : generates() ? 2 : 1;
    }
  }

  /** An equivalent pi, with any twin in service. */
  record Circuit(int from, int to, int number, double r, double x, double b, double lengthKm) {
    Circuit times(double rRatio, double xRatio, double bRatio) {
      return new Circuit(from, to, number, r * rRatio, x * xRatio, b * bRatio, lengthKm);
    }
  }

  /** The case as it should be, with each line at the temperature given for it. */
  static SimulatedCase of(Network network, long seed, ToDoubleFunction<Network.Member> conductorC) {
    Random random = new Random(seed);
    int count = network.stations().size();
    double[] loadsMw =
        IntStream.range(0, count)
            .mapToDouble(k -> k % 2 == 0 ? 0 : 300 + random.nextInt(400))
            .toArray();
    List<Site> sites = new ArrayList<>();
    for (Network.Substation station : network.stations()) {
      int k = station.index();
      // Each load is served from both sides, so the flows stay local in a ring of any size.
      double servedMw = 0.7 * loadsMw[(k + 1) % count] + 0.3 * loadsMw[(k + count - 1) % count];
      sites.add(new Site(busOf(station), station.name(), loadsMw[k], k % 2 == 0 ? servedMw : 0));
    }
    return new SimulatedCase(
        network.members().get(0).towers().frequencyHz(),
        sites,
        network.members().stream()
            .map(member -> circuit(member, conductorC.applyAsDouble(member)))
            .toList());
  }

  /** The case as a planner has it: at 20 C, and with a third of its lines out of date. */
  static SimulatedCase stale(Network network, long seed) {
    SimulatedCase sound = of(network, seed, member -> SimulatedLine.REFERENCE_C);
    Random random = new Random(~seed);
    List<Circuit> circuits = new ArrayList<>(sound.circuits);
    List<Integer> order = new ArrayList<>(IntStream.range(0, circuits.size()).boxed().toList());
    Collections.shuffle(order, random);
    for (int k = 0; k * LINES_A_STALE_ONE < circuits.size(); k++) {
      circuits.set(order.get(k), outdated(circuits.get(order.get(k)), k, random));
    }
    return new SimulatedCase(sound.frequencyHz, sound.sites, circuits);
  }

  /** The lines whose branches the planner's case has wrong. */
  static List<Network.Member> staleMembers(Network network, long seed) {
    List<Circuit> sound = of(network, seed, member -> SimulatedLine.REFERENCE_C).circuits;
    List<Circuit> stale = stale(network, seed).circuits;
    return IntStream.range(0, sound.size())
        .filter(k -> !sound.get(k).equals(stale.get(k)))
        .mapToObj(network.members()::get)
        .toList();
  }

  static int busOf(Network.Substation station) {
    return FIRST_BUS + station.index();
  }

  /** In turn a wrong length, an earlier and thinner conductor, and other towers. */
  private static Circuit outdated(Circuit circuit, int turn, Random random) {
    double sign = random.nextBoolean() ? 1 : -1;
    return switch (turn % 3) {
      case 0 -> {
        double length = 1 + sign * random.nextDouble(0.08, 0.3);
        yield circuit.times(length, length, length);
      }
      case 1 -> {
        double spacing = random.nextDouble(1.04, 1.12);
        yield circuit.times(random.nextDouble(1.3, 1.7), spacing, 1 / spacing);
      }
      default -> {
        double spacing = 1 + sign * random.nextDouble(0.04, 0.15);
        yield circuit.times(1, spacing, 1 / spacing);
      }
    };
  }

  /**
   * Twins carry the same current at the same voltage, so each one's mutuals add to its own values.
   */
  private static Circuit circuit(Network.Member member, double conductorC) {
    LineConstants towers = member.towers().constants(conductorC);
    UnaryOperator<ComplexMatrix> withTwin =
        all ->
            IntStream.range(0, member.circuits())
                .mapToObj(other -> all.block(3 * member.circuit(), 3 * other, 3, 3))
                .reduce(ComplexMatrix::plus)
                .orElseThrow();
    LineConstants line =
        new LineConstants(
            withTwin.apply(towers.seriesOhm()), withTwin.apply(towers.shuntSiemens()));
    double baseOhm = GRID_KV * GRID_KV / BASE_MVA;
    return new Circuit(
        busOf(member.sending()),
        busOf(member.receiving()),
        member.circuit() + 1,
        Quantity.PI_R1_OHM.of(line) / baseOhm,
        Quantity.PI_X1_OHM.of(line) / baseOhm,
        Quantity.PI_B1_US.of(line) * 1e-6 * baseOhm,
        member.towers().lengthKm());
  }
}
