package io.telegrapher.simulate.compare;

import io.telegrapher.simulate.Network;
import io.telegrapher.simulate.SimulatedNetwork;
import io.telegrapher.simulate.Truth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * What pooling adds in one seeded week of a small network with every everyday flaw and no other
 * fault. One terminal at the busiest station has revenue-class transformers, its bus VTs among
 * them.
 */
public record PoolingCase(List<Comparison> lines) {
  /** Our choice: a line that carries less than this on average is lightly loaded. */
  public static final double LIGHT_AMPERES = 200;

  /** Where a line stands. All lines are in a loop. */
  public enum Place {
    REVENUE_TERMINAL,
    SAME_BUS,
    LIGHTLY_LOADED,
    OTHER
  }

  /** The errors of one line that has no neighbour. */
  public record Comparison(Place place, EstimateErrors alone, EstimateErrors pooled) {}

  public static PoolingCase run(int seed, int lines) {
    Network network = Network.drawn(seed, lines);
    List<Network.Bay> bays =
        network.stations().stream()
            .filter(Network.Substation::hasBusVts)
            .map(network::bays)
            .filter(all -> network.members().get(all.get(0).member()).circuits() == 1)
            .max(Comparator.comparingInt(List::size))
            .orElse(network.bays(network.stations().get(0)));
    NetworkRun run =
        NetworkRun.of(
            new SimulatedNetwork(network, seed, NetworkCase::everyday, List.of()),
            Set.of(bays.get(0)),
            Case.WEEK);

    NetworkRun.Outcome pooled = run.fit();
    List<Comparison> comparisons = new ArrayList<>();
    for (int k = 0; k < lines; k++) {
      int index = k;
      String line = network.lines().get(index).id();
      if (network.members().get(index).circuits() == 1) {
        Place place =
            bays.get(0).member() == index
                ? Place.REVENUE_TERMINAL
                : bays.stream().anyMatch(bay -> bay.member() == index)
                    ? Place.SAME_BUS
                    : Truth.mean(Case.WEEK, run.run(line).truth()::amperes) < LIGHT_AMPERES
                        ? Place.LIGHTLY_LOADED
                        : Place.OTHER;
        comparisons.add(new Comparison(place, run.errorsAlone(line), pooled.errors(line, run)));
      }
    }
    return new PoolingCase(comparisons);
  }
}
