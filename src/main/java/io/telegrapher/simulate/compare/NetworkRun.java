package io.telegrapher.simulate.compare;

import io.telegrapher.estimate.AirTemperature;
import io.telegrapher.estimate.Coupling;
import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.LineSurvey;
import io.telegrapher.estimate.Neighbour;
import io.telegrapher.estimate.NetworkContext;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.PeriodEvidence;
import io.telegrapher.estimate.calibrated.CalibratedEstimator;
import io.telegrapher.estimate.network.ParallelCircuits;
import io.telegrapher.estimate.network.StationFaults;
import io.telegrapher.estimate.network.StationSurvey;
import io.telegrapher.estimate.network.Topology;
import io.telegrapher.line.InstrumentTransformers;
import io.telegrapher.line.LineSetup;
import io.telegrapher.line.Nameplate;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FrameBuffer;
import io.telegrapher.phasor.Port;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.LineScreen;
import io.telegrapher.simulate.Frames;
import io.telegrapher.simulate.Network;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.SimulatedLine;
import io.telegrapher.simulate.SimulatedNetwork;
import io.telegrapher.simulate.Simulation;
import io.telegrapher.simulate.Transformers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A simulated network's frames, put through the job's own steps with no files and no Flink.
 *
 * @param runs by line
 */
public record NetworkRun(
    SimulatedNetwork simulated,
    Topology topology,
    Map<String, MonteCarloRun> runs,
    TimeRange range) {
  private static final double REVENUE_CLASS = 0.1;

  /**
   * What the calibrated method made of the network.
   *
   * @param lines by id
   * @param couplings by id, of those that have a neighbour
   */
  public record Outcome(
      Map<String, MonteCarloRun.Outcome> lines,
      Map<String, Coupling> couplings,
      StationFaults.Findings findings) {
    EstimateErrors errors(String line, NetworkRun run) {
      return EstimateErrors.of(
          Objects.requireNonNull(lines.get(line)).archive(), run.run(line), run.range());
    }
  }

  /**
   * Simulates and screens every line.
   *
   * @param revenue the ends of lines that have class 0.1 transformers, where all others have 0.3
   */
  public static NetworkRun of(
      SimulatedNetwork simulated, Set<Network.Bay> revenue, TimeRange range) {
    Network network = simulated.network();
    List<Simulation> simulations = new ArrayList<>();
    List<Topology.Link> links = new ArrayList<>();
    for (int index = 0; index < network.members().size(); index++) {
      Scenario scenario = simulated.scenario(index);

      for (Network.Bay bay : revenue) {
        if (bay.member() == index) {

          scenario.transformers(bay.end(), Transformers.ofClass(REVENUE_CLASS));
        }
      }
      simulations.add(scenario.build());
      links.add(link(network, index, revenue));
    }
    List<LineScreen> screens = simulations.stream().map(MonteCarloRun::screenFor).toList();
    List<List<Flag>> injected =
        Stream.<List<Flag>>generate(ArrayList::new).limit(links.size()).toList();
    for (TimeRange piece : Simulation.pieces(range, MonteCarloRun.WINDOW_MICROS).toList()) {
      List<Frames> frames =
          simulations.stream().map(simulation -> simulation.frames(piece)).toList();
      shareBusVoltages(network, frames);
      for (int k = 0; k < frames.size(); k++) {
        injected.get(k).addAll(frames.get(k).injected());
        screens
            .get(k)
            .add(
                TimeRange.aligned(piece.startMicros(), MonteCarloRun.WINDOW_MICROS),
                List.of(frames.get(k).sending(), frames.get(k).receiving()));
      }
    }
    Map<String, MonteCarloRun> runs = new LinkedHashMap<>();
    for (int k = 0; k < links.size(); k++) {
      runs.put(
          links.get(k).id(),
          new MonteCarloRun(
              simulations.get(k).truth(), range, screens.get(k).finish(), injected.get(k)));
    }
    return new NetworkRun(simulated, new Topology(links), runs, range);
  }

  public MonteCarloRun run(String line) {
    return Objects.requireNonNull(runs.get(line));
  }

  /** The whole-archive errors of a line that has no neighbour, with no help from the others. */
  EstimateErrors errorsAlone(String line) {
    return EstimateErrors.of(
        run(line).fit(estimator(line, NetworkContext.NONE)).archive(), run(line), range);
  }

  public Outcome fit() {
    Map<String, ParallelCircuits.Pairing> pairings =
        ParallelCircuits.among(topology.links(), line -> run(line).screened().segments());
    Map<String, LineSurvey> surveyed = new HashMap<>();
    for (String line : runs.keySet()) {
      surveyed.put(
          line,
          estimator(line, NetworkContext.beside(neighbour(pairings.get(line))))
              .survey(run(line).screened().segments(), range));
    }
    StationFaults.Surveys surveys = new OneStretch(surveyed);
    StationFaults faults =
        StationSurvey.faults(
            topology, List.of(StationSurvey.of(topology, surveys::ofStretch, range)));
    Map<String, MonteCarloRun.Outcome> lines = new LinkedHashMap<>();
    Map<String, Coupling> couplings = new LinkedHashMap<>();
    Map<String, List<Finding>> findings = new LinkedHashMap<>();
    for (String line : runs.keySet()) {
      NetworkContext context =
          faults.contextOf(
              topology,
              line,
              neighbour(pairings.get(line)),
              ParallelCircuits.twinOf(line, pairings),
              surveys);
      MonteCarloRun.Outcome outcome = run(line).fit(estimator(line, context));
      lines.put(line, outcome);
      findings.put(line, outcome.fit().findings());
      if (pairings.containsKey(line)) {
        couplings.put(line, CalibratedEstimator.coupling(List.of(outcome.fit().neighbour())));
      }
    }
    return new Outcome(lines, couplings, faults.mergedWith(topology, findings));
  }

  private record OneStretch(Map<String, LineSurvey> byLine) implements StationFaults.Surveys {
    @Override
    public LineSurvey ofStretch(String line) {
      return Objects.requireNonNull(byLine.get(line));
    }

    @Override
    public List<PeriodEvidence> periods(String line) {
      return ofStretch(line).periods();
    }
  }

  private CalibratedEstimator estimator(String line, NetworkContext context) {
    return new CalibratedEstimator(
        topology.link(line).setup(),
        AirTemperature.UNKNOWN,
        MonteCarloRun.WINDOW_MICROS,
        Outlook.HINDSIGHT,
        context);
  }

  private @Nullable Neighbour neighbour(ParallelCircuits.@Nullable Pairing pairing) {
    return pairing == null
        ? null
        : new Neighbour(
            topology.link(pairing.neighbour()).setup(),
            run(pairing.neighbour()).screened().slots(),
            pairing.isReversed());
  }

  /** The first line of a station with bus VTs gives the voltages of all. */
  private static void shareBusVoltages(Network network, List<Frames> frames) {
    for (Network.Substation station : network.stations()) {
      List<FrameBuffer> ends =
          network.bays(station).stream()
              .map(bay -> frames.get(bay.member()).at(bay.end()))
              .toList();
      for (FrameBuffer end : station.hasBusVts() ? ends : List.<FrameBuffer>of()) {
        for (int channel = 0; channel < end.conductors(); channel++) {
          System.arraycopy(
              ends.get(0).magnitudes(channel), 0, end.magnitudes(channel), 0, end.size());
          System.arraycopy(ends.get(0).degrees(channel), 0, end.degrees(channel), 0, end.size());
        }
      }
    }
  }

  private static Topology.Link link(Network network, int index, Set<Network.Bay> revenue) {
    Network.Member member = network.members().get(index);
    SimulatedLine line = member.line().line();
    Function<Port, Network.Bay> owner =
        port ->
            port.isVoltage() && member.at(port.end()).hasBusVts()
                ? network.bays(member.at(port.end())).get(0)
                : new Network.Bay(index, port.end());
    InstrumentTransformers transformers =
        InstrumentTransformers.of(
            port ->
                Nameplate.ofPercent(
                    port,
                    revenue.contains(owner.apply(port))
                        ? REVENUE_CLASS
                        : MonteCarloRun.USUAL_CLASS));
    Function<End, Topology.Bay> bay =
        end -> {
          Network.Substation station = member.at(end);
          String terminal = member.line().terminal(end);
          return new Topology.Bay(
              member.line().id(),
              end,
              terminal,
              station.name(),
              station.bus(),
              station.hasBusVts() ? station.busVts() : terminal);
        };
    return new Topology.Link(
        member.line().id(),
        new LineSetup(
            line.nominalKv(),
            line.frequencyHz(),
            transformers,
            line.compensation(),
            List.of(),
            line.constants(SimulatedLine.REFERENCE_C).asymmetry()),
        bay.apply(End.SENDING),
        bay.apply(End.RECEIVING));
  }
}
