package io.telegrapher.estimate.job;

import io.telegrapher.estimate.Coupling;
import io.telegrapher.estimate.Finding;
import io.telegrapher.estimate.calibrated.CalibratedEstimator;
import io.telegrapher.estimate.io.CouplingRow;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.estimate.io.FindingRow;
import io.telegrapher.estimate.network.CouplingFindings;
import io.telegrapher.estimate.network.ParallelCircuits;
import io.telegrapher.estimate.network.StationFaults;
import io.telegrapher.estimate.network.Topology;
import io.telegrapher.flink.Work;
import io.telegrapher.results.StoredFindings;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.storage.table.WorkNote;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes the findings and couplings of a network's lines, once all of them are fitted. */
record NetworkTables(Study study, NetworkPlan network)
    implements Work.Worker<NetworkTables.Task, TableFile> {
  /** With each line's notes of {@link StoredFit}, in time order. */
  record Task(Map<String, List<WorkNote>> fits, StationFaults faults) implements Serializable {}

  @Override
  public void run(Task task, Work.Output<TableFile> out) {
    StationFaults faults = task.faults;
    Map<String, List<Finding>> byLine = new LinkedHashMap<>();
    for (Topology.Link link : network.topology().links()) {
      List<StoredFit> fits =
          task.fits.getOrDefault(link.id(), List.of()).stream()
              .map(note -> note.read(StoredFit.class))
              .toList();
      List<Finding> findings = new ArrayList<>();
      ParallelCircuits.Pairing pairing = network.pairings().get(link.id());
      if (pairing != null) {
        Coupling coupling =
            CalibratedEstimator.coupling(fits.stream().map(StoredFit::neighbour).toList());
        out.emit(
            EstimateTables.COUPLINGS.file(
                link.id(),
                List.of(
                    new CouplingRow(
                        link.id(), pairing.neighbour(), pairing.isReversed(), coupling))));
        findings.addAll(CouplingFindings.of(pairing, coupling, network.archive()));
      }
      fits.forEach(fit -> findings.addAll(fit.findings()));
      byLine.put(link.id(), findings);
      out.emit(sightings(study.line(link.id()), findings, faults));
    }
    StationFaults.Findings found = faults.mergedWith(network.topology(), byLine);
    found
        .own()
        .forEach(
            (id, own) ->
                out.emit(
                    EstimateTables.FINDINGS.file(
                        id,
                        own.stream()
                            .map(one -> FindingRow.of(study, study.line(id), one))
                            .toList())));
    out.emit(
        EstimateTables.FINDINGS.file(
            StoredFindings.SHARED, found.shared().stream().map(FindingRow::of).toList()));
  }

  private TableFile sightings(LineSpec line, List<Finding> own, StationFaults faults) {
    return EstimateTables.SIGHTINGS.file(
        line.id(),
        Stream.concat(
                own.stream().map(found -> FindingRow.of(study, line, found)),
                faults.reaching(line.id()).stream()
                    .map(found -> FindingRow.of(found).on(line.id())))
            .sorted(Comparator.comparingLong(row -> row.finding().firstMicros()))
            .toList());
  }
}
