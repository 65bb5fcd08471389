package io.telegrapher.simulate.io;

import io.telegrapher.comtrade.AnalogChannel;
import io.telegrapher.comtrade.ComtradeWriter;
import io.telegrapher.comtrade.RelayRecord;
import io.telegrapher.comtrade.SampleTimes;
import io.telegrapher.phasor.End;
import io.telegrapher.simulate.SimulatedLine;
import io.telegrapher.simulate.faults.FaultScenario;
import io.telegrapher.simulate.faults.Relay;
import io.telegrapher.simulate.faults.ShortCircuit;
import io.telegrapher.simulate.faults.TrueFault;
import io.telegrapher.simulate.faults.TrueWaveforms;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.parquet.FormatVersion;
import io.telegrapher.storage.table.Column;
import io.telegrapher.storage.table.LineFiles;
import io.telegrapher.storage.table.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Writes simulated fault records as COMTRADE, with their truth. */
public final class SimulatedFaults {
  public static final Table<TrueFault> TRUE_FAULTS =
      new Table<>(
          "true_faults",
          "One row for each simulated fault.",
          List.of(
              Column.text("line", "The line's id.", TrueFault::line),
              Column.time("time", "When the fault began.", TrueFault::time),
              Column.text(
                  "kind", "Its phases, then `g` if it is to ground.", row -> row.fault().kind()),
              Column.number(
                  "location_km",
                  "From the sending end; null if external.",
                  row -> row.fault().locationKm()),
              Column.number(
                  "resistance_ohm", "In each faulted phase.", row -> row.fault().resistanceOhm())));

  private static final Relay SENDING = Relay.sampling(4000).fieldGrade();
  private static final Relay RECEIVING = Relay.sampling(3200).fieldGrade().leading(0.05637);
  private static final Duration BETWEEN_FAULTS = Duration.ofMinutes(307);
  private static final Duration WRONG_CLOCK = Duration.ofHours(3).plusMillis(2);
  private static final double LOAD_DEGREES = 12; // our assumption

  private SimulatedFaults() {}

  /**
   * Writes both ends' records of three external faults and two internal ones; for the last, the
   * clocks are 3 hours and 2 ms apart. A line that the model does not suit gets none.
   */
  public static List<TrueFault> write(
      SimulatedLine line,
      String lineId,
      String sending,
      String receiving,
      Instant from,
      long seed,
      Location folder,
      Location truthFolder) {
    List<ShortCircuit> faults = FaultScenario.suits(line) ? mix(line.lengthKm(), seed) : List.of();
    List<TrueFault> truth = new ArrayList<>();
    for (ShortCircuit fault : faults) {
      Instant time = from.plus(BETWEEN_FAULTS.multipliedBy(truth.size() + 1L));
      truth.add(new TrueFault(lineId, time, fault));
      Instant farTime = truth.size() == faults.size() ? time.plus(WRONG_CLOCK) : time;
      TrueWaveforms event = FaultScenario.betweenGrids(line, LOAD_DEGREES, fault).run();
      String name = LineFiles.key(lineId) + "-" + truth.size();
      write(
          record(sending, time, SENDING, SENDING.record(event, End.SENDING, seed)),
          line.frequencyHz(),
          folder.child(name + "-sending"));
      write(
          record(receiving, farTime, RECEIVING, RECEIVING.record(event, End.RECEIVING, seed)),
          line.frequencyHz(),
          folder.child(name + "-receiving"));
    }
    TRUE_FAULTS.file(lineId, truth).writeUnder(truthFolder);
    return truth;
  }

  /** A relay's samples of a fault that began at this time by its clock. */
  public static RelayRecord record(
      String station, Instant inception, Relay relay, double[][] samples) {
    List<AnalogChannel> channels = new ArrayList<>();
    for (int channel = 0; channel < samples.length; channel++) {
      String phase = String.valueOf("ABC".charAt(channel % 3));
      channels.add(
          new AnalogChannel(
              (channel < 3 ? "V" : "I") + phase,
              phase,
              "",
              channel < 3 ? "V" : "A",
              0,
              true,
              samples[channel]));
    }
    double[] seconds =
        IntStream.range(0, samples[0].length)
            .mapToDouble(sample -> sample / relay.rateHz())
            .toArray();
    return new RelayRecord(
        station,
        "Telegrapher simulation format " + FormatVersion.CURRENT,
        inception.minusNanos(Math.round(relay.leadSeconds() * 1e9)),
        new SampleTimes(seconds, List.of()),
        channels,
        List.of());
  }

  /** Writes a CFG and a DAT, whose paths are the stem's with an extension. */
  public static void write(RelayRecord record, double nominalHz, Location stem) {
    ComtradeWriter writer = new ComtradeWriter(record, nominalHz);
    new Location(stem + ".cfg").write(writer.cfg());
    new Location(stem + ".dat").write(writer.dat());
  }

  private static List<ShortCircuit> mix(double lengthKm, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return List.of(
        new ShortCircuit("ag", null, 5, 20, 5),
        new ShortCircuit("bg", null, 10, 75, 4),
        new ShortCircuit("cg", null, 2, 130, 5),
        new ShortCircuit("bg", lengthKm * random.nextDouble(0.1, 0.9), 25, 60, 4),
        new ShortCircuit("ca", lengthKm * random.nextDouble(0.1, 0.9), 3, 10, 3));
  }
}
