package io.telegrapher.simulate.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.telegrapher.error.Labels;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.simulate.BreakerState;
import io.telegrapher.simulate.Fleet;
import io.telegrapher.simulate.InjectedEvents;
import io.telegrapher.simulate.Network;
import io.telegrapher.simulate.SimulatedNetwork;
import io.telegrapher.simulate.Simulation;
import io.telegrapher.simulate.Truth;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.Spreadsheets;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.study.TerminalSpec;
import io.telegrapher.thermal.ThermalLine;
import io.telegrapher.thermal.io.ThermalSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulates and writes every line of a fleet whose study and weather are in place, on all cores.
 */
record FleetRun(FleetWriter plan, Study study, FleetWeather stations, Location folder) {
  /** Each task sets its line up anew, which is worth some days' work. */
  private static final long TASK_MICROS = 8 * Micros.DAY;

  private static final long SHORTEST_HOT_SPELL_MICROS = 30 * Micros.MINUTE;

  /** Lines that share stations have their faults at different times. */
  private static final long BETWEEN_LINES_FAULTS_MICROS = 7 * Micros.MINUTE;

  void write() {
    TimeRange range = plan.fleet().range();
    List<Runnable> tasks = new ArrayList<>();
    tasks.add(this::writeEvents);
    tasks.add(this::writeStationFaults);
    for (int index : IntStream.range(0, study.lines().size()).toArray()) {
      tasks.add(() -> writer(index).writeWhole(range));
      if (plan.extras().contains(FleetWriter.Extra.FAULTS)) {
        tasks.add(() -> writeFaults(index));
      }
      if (plan.extras().contains(FleetWriter.Extra.SWEEPS)) {
        tasks.add(() -> writeSweep(index));
      }
      Simulation.pieces(range, TASK_MICROS)
          .forEach(days -> tasks.add(() -> writeDays(index, days)));
    }
    tasks.parallelStream().forEach(Runnable::run);
  }

  private void writeDays(int index, TimeRange days) {
    LineWriter writer = writer(index);
    Simulation.pieces(days, Micros.DAY).forEach(day -> writer.writeDay(day, plan.precision()));
  }

  private void writeStationFaults() {
    SimulatedNetwork simulated = plan.fleet().network();
    if (simulated != null) {
      TruthTables.STATION_FAULTS
          .wholeFile(simulated.faults())
          .writeUnder(folder.child(FleetWriter.TRUTH));
    }
  }

  private void writeEvents() {
    folder
        .child(FleetWriter.TRUTH)
        .child(FleetWriter.EVENTS)
        .write(
            out -> {
              CsvWriter csv = CsvWriter.builder().build(out);
              csv.writeRecord("line", "start", "end", "kind");
              for (int index = 0; index < study.lines().size(); index++) {
                for (InjectedEvents.Event event : events(index)) {
                  csv.writeRecord(
                      Spreadsheets.asText(study.lines().get(index).id()),
                      Micros.toInstant(event.during().startMicros()).toString(),
                      Micros.toInstant(event.during().endMicros()).toString(),
                      event.kind());
                }
              }
              csv.flush();
            });
  }

  private List<InjectedEvents.Event> events(int index) {
    Fleet.Member member = member(index);
    Truth truth = member.simulation().truth();
    TimeRange range = plan.fleet().range();
    double limitC = Objects.requireNonNull(thermal(index).limits().conductorC());
    Stream<InjectedEvents.Event> hot =
        truth.spellsAbove(limitC, range).stream()
            .filter(spell -> spell.lengthMicros() >= SHORTEST_HOT_SPELL_MICROS)
            .map(spell -> new InjectedEvents.Event("over-temperature", spell));
    Stream<InjectedEvents.Event> outages =
        Truth.spells(range, at -> truth.breakers(at) == BreakerState.BOTH_OPEN).stream()
            .map(spell -> new InjectedEvents.Event(Labels.of(FlagKind.OUT_OF_SERVICE), spell));
    Stream<InjectedEvents.Event> offsets =
        Truth.spells(
                range,
                at -> truth.isGrosslyOff(End.SENDING, at) || truth.isGrosslyOff(End.RECEIVING, at))
            .stream()
            .map(spell -> new InjectedEvents.Event(Labels.of(FlagKind.CLOCK_OFFSET), spell));
    return Stream.of(member.events().stream(), hot, outages, offsets)
        .flatMap(events -> events)
        .sorted(Comparator.comparingLong(event -> event.during().startMicros()))
        .toList();
  }

  private void writeFaults(int index) {
    LineSpec line = study.lines().get(index);
    long laterMicros = plan.fleet().network() == null ? 0 : index * BETWEEN_LINES_FAULTS_MICROS;
    SimulatedFaults.write(
        plan.fleet().lines().get(index).line(),
        line.id(),
        line.sending(),
        line.receiving(),
        Micros.toInstant(plan.fleet().range().startMicros() + laterMicros),
        plan.fleet().seedOf(index),
        folder.child(FleetWriter.Extra.FAULTS.folder),
        folder.child(FleetWriter.TRUTH));
  }

  private void writeSweep(int index) {
    new SimulatedSweep(plan.fleet().lines().get(index))
        .write(
            plan.fleet().seedOf(index),
            folder.child(FleetWriter.Extra.SWEEPS.folder),
            folder.child(FleetWriter.TRUTH));
  }

  private LineWriter writer(int index) {
    return new LineWriter(
        study.lines().get(index),
        Objects.requireNonNull(thermal(index).span()),
        member(index).simulation(),
        outputs(index),
        folder);
  }

  /** The first line of a station with bus VTs gives their voltages. */
  private List<LineWriter.Output> outputs(int index) {
    SimulatedNetwork simulated = plan.fleet().network();
    List<LineWriter.Output> outputs = new ArrayList<>();
    for (End end : End.values()) {
      TerminalSpec terminal = study.terminal(study.lines().get(index).terminal(end));
      outputs.add(
          new LineWriter.Output(terminal.name(), end, terminal.voltagesFrom().isEmpty(), true));
      if (simulated != null
          && terminal.voltagesFrom().isPresent()
          && simulated.network().givesBusVoltages(new Network.Bay(index, end))) {
        outputs.add(new LineWriter.Output(terminal.voltageSource(), end, true, false));
      }
    }
    return outputs;
  }

  private Fleet.Member member(int index) {
    return plan.fleet()
        .member(index, thermal(index).site(), stations.open(study.lines().get(index)));
  }

  private ThermalLine thermal(int index) {
    LineSpec line = study.lines().get(index);
    return ThermalSpec.of(line).line().near(stations.stationOf(line).place());
  }
}
