package io.telegrapher.estimate.job;

import io.telegrapher.estimate.Coupling;
import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.NetworkEvidence;
import io.telegrapher.estimate.calibrated.CalibratedEstimator;
import io.telegrapher.estimate.io.CouplingRow;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.estimate.io.FindingRow;
import io.telegrapher.estimate.network.CouplingFindings;
import io.telegrapher.estimate.network.ParallelCircuits;
import io.telegrapher.estimate.network.StationSurvey;
import io.telegrapher.estimate.network.Topology;
import io.telegrapher.flink.AtEnd;
import io.telegrapher.flink.TableSink;
import io.telegrapher.flink.Work;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.results.StoredFindings;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.Study;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Sets the fitted lines of a network against each other, and writes their findings and couplings.
 */
record StationJob(Study study, NetworkPlan network) implements Serializable {

  /** One stretch of the whole network. */
  private record Reduced(
      long startMicros,
      StationSurvey stations,
      Map<String, List<Finding>> findings,
      Map<String, NetworkEvidence> neighbours)
      implements Serializable {}

  void dataflow(StreamExecutionEnvironment flink, List<TimeRange> stretches, TableSink tables) {
    Work.forEach(
            flink,
            "stretches",
            stretches,
            byte[].class,
            (stretch, next) -> next.emit(Exchange.bytes(reduce(stretch))))
        .keyBy(any -> "network", Types.STRING)
        .process(
            new AtEnd<>(byte[].class, (any, all) -> conclude(all)),
            TypeInformation.of(TableFile.class))
        .name("compare stations")
        .sinkTo(tables);
  }

  private Reduced reduce(TimeRange stretch) {
    Map<String, NetworkEvidence> evidence = new HashMap<>();
    Map<String, List<Finding>> findings = new HashMap<>();
    Map<String, NetworkEvidence> neighbours = new HashMap<>();
    for (Topology.Link link : network.topology().links()) {
      Exchange.Fitted fitted = network.exchange().fitted(link.id(), stretch);
      evidence.put(link.id(), fitted.evidence());
      findings.put(link.id(), fitted.findings());
      neighbours.put(link.id(), fitted.evidence().ofNeighbour());
    }
    return new Reduced(
        stretch.startMicros(),
        StationSurvey.of(
            network.topology(),
            line -> Objects.requireNonNull(evidence.get(line)),
            network.archive()),
        findings,
        neighbours);
  }

  private List<TableFile> conclude(List<byte[]> all) {
    List<Reduced> stretches =
        all.stream()
            .map(bytes -> Exchange.fromBytes(bytes, Reduced.class))
            .sorted(Comparator.comparingLong(Reduced::startMicros))
            .toList();
    List<TableFile> files = new ArrayList<>();
    Map<String, List<Finding>> byLine = new LinkedHashMap<>();
    for (Topology.Link link : network.topology().links()) {
      List<Finding> findings = new ArrayList<>();
      ParallelCircuits.Pairing pairing = network.pairings().get(link.id());
      if (pairing != null) {
        Coupling coupling =
            CalibratedEstimator.coupling(
                stretches.stream().map(stretch -> stretch.neighbours.get(link.id())).toList());
        files.add(
            EstimateTables.COUPLINGS.file(
                link.id(),
                List.of(
                    new CouplingRow(
                        link.id(), pairing.neighbour(), pairing.isReversed(), coupling))));
        findings.addAll(CouplingFindings.of(pairing, coupling, network.archive()));
      }
      stretches.forEach(
          stretch -> findings.addAll(stretch.findings.getOrDefault(link.id(), List.of())));
      byLine.put(link.id(), findings);
    }
    StationSurvey.Findings found =
        StationSurvey.findings(
            network.topology(), stretches.stream().map(Reduced::stations).toList(), byLine);
    found
        .own()
        .forEach(
            (id, own) ->
                files.add(
                    EstimateTables.FINDINGS.file(
                        id,
                        own.stream()
                            .map(one -> FindingRow.of(study, study.line(id), one))
                            .toList())));
    files.add(
        EstimateTables.FINDINGS.file(
            StoredFindings.SHARED, found.shared().stream().map(FindingRow::of).toList()));
    return files;
  }
}
