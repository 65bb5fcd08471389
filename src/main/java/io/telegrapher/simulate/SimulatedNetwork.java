package io.telegrapher.simulate;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A network in operation: the scenario of each of its lines, all driven by the same buses. */
public final class SimulatedNetwork {
  private final Network network;
  private final long seed;
  private final UnaryOperator<Scenario> conditions;
  private final List<StationFault> faults;
  private final List<BreakerSchedule> breakers;
  private final BusVoltages buses;

  /** The conditions set the frame rate, noise, transformers and flaws of every line. */
  public SimulatedNetwork(
      Network network, long seed, UnaryOperator<Scenario> conditions, List<StationFault> faults) {
    this.network = network;
    this.seed = seed;
    this.conditions = conditions;
    this.faults = faults;
    breakers =
        IntStream.range(0, network.members().size())
            .mapToObj(k -> new BreakerSchedule(alone(k)))
            .toList();
    buses = new BusVoltages(network, breakers, alone(0).load, shared().of("buses"));
  }

  public Network network() {
    return network;
  }

  public List<StationFault> faults() {
    return faults;
  }

  /** The scenario of the member at an index, with its stations' faults. */
  public Scenario scenario(int index) {
    Scenario scenario = alone(index);
    scenario.connection = new Connection(network, index, buses, breakers, shared());
    for (StationFault fault : faults) {
      fault.bays().stream()
          .filter(bay -> bay.member() == index)
          .flatMap(bay -> fault.at(bay.end(), scenario.positiveSequence ? 1 : 3).stream())
          .forEach(scenario::inject);
    }
    return scenario;
  }

  private Scenario alone(int index) {
    return conditions.apply(
        Scenario.of(network.members().get(index).line().line())
            .seed(new IndexedRandom(seed).of(index).seed()));
  }

  private IndexedRandom shared() {
    return new IndexedRandom(seed).of("network");
  }
}
