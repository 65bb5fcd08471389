package io.telegrapher.simulate.compare.faults;

import io.telegrapher.comtrade.AnalogChannel;
import io.telegrapher.comtrade.RelayRecord;
import io.telegrapher.faults.EndRecord;
import io.telegrapher.faults.EventRecords;
import io.telegrapher.faults.Waveforms;
import io.telegrapher.faults.fit.AnalysedEvent;
import io.telegrapher.faults.fit.FaultLine;
import io.telegrapher.faults.fit.ParallelCircuit;
import io.telegrapher.line.Compensation;
import io.telegrapher.line.LineConstants;
import io.telegrapher.line.LineSetup;
import io.telegrapher.line.Quantity;
import io.telegrapher.line.Section;
import io.telegrapher.phasor.End;
import io.telegrapher.simulate.SimulatedLine;
import io.telegrapher.simulate.faults.Relay;
import io.telegrapher.simulate.faults.TrueWaveforms;
import io.telegrapher.simulate.io.SimulatedFaults;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A simulated line with a relay at each end, whose records go straight to the estimators. */
public record RelayPair(SimulatedLine line, Relay sending, Relay receiving, long seed) {
  /** The sequence values that a planning model has. */
  private static final List<Quantity> CATALOG =
      List.of(Quantity.R1_OHM, Quantity.X1_OHM, Quantity.B1_US);

  /** The line's length and rating, but nothing of its constants or transpositions. */
  public FaultLine withoutCatalog() {
    return known(List.of(), Map.of());
  }

  /**
   * With its transpositions unless it has a cable, and true positive-sequence values times this
   * factor.
   */
  public FaultLine withCatalog(double factor) {
    return known(
        line.sections().stream().allMatch(section -> section.construction() == null)
            ? line.sections()
            : List.of(),
        CATALOG.stream()
            .collect(Collectors.toMap(quantity -> quantity, quantity -> factor * truth(quantity))));
  }

  public double truth(Quantity quantity) {
    return quantity.of(truth());
  }

  public LineConstants truth() {
    return line.constants(SimulatedLine.REFERENCE_C);
  }

  /** None if either relay's record shows no fault. */
  public Optional<EventRecords> records(TrueWaveforms event) {
    return record(sending, event, End.SENDING)
        .flatMap(
            near ->
                record(receiving, event, End.RECEIVING).map(far -> new EventRecords(near, far)));
  }

  /** The events that could be analysed. */
  public List<AnalysedEvent> analyse(FaultLine known, List<TrueWaveforms> events) {
    return events.stream()
        .flatMap(
            event ->
                records(event).stream()
                    .flatMap(records -> AnalysedEvent.allIn(known, records).stream()))
        .toList();
  }

  private Optional<EndRecord> record(Relay relay, TrueWaveforms event, End end) {
    RelayRecord record =
        SimulatedFaults.record("", Instant.EPOCH, relay, relay.record(event, end, seed));
    double[][] values =
        record.analog().stream().map(AnalogChannel::values).toArray(double[][]::new);
    Waveforms waves =
        Waveforms.of(record.timeline().seconds(), List.of(), values, new double[values.length]);
    return EndRecord.of(record.start(), waves, withoutCatalog().setup());
  }

  private FaultLine known(List<Section> sections, Map<Quantity, Double> catalog) {
    LineSetup setup =
        new LineSetup(
            line.nominalKv(),
            line.frequencyHz(),
            100 * sending.ratioLimitShare(),
            Compensation.NONE);
    return new FaultLine(
        setup, line.lengthKm(), sections, catalog, null, Map.of(), ParallelCircuit.WHOLE_ROUTE);
  }
}
