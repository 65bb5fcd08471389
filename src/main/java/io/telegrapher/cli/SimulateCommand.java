package io.telegrapher.cli;

import io.telegrapher.error.InputException;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.FrameWriter.Precision;
import io.telegrapher.simulate.Duty;
import io.telegrapher.simulate.Fleet;
import io.telegrapher.simulate.FleetLine;
import io.telegrapher.simulate.InjectedEvents;
import io.telegrapher.simulate.Load;
import io.telegrapher.simulate.Network;
import io.telegrapher.simulate.Noise;
import io.telegrapher.simulate.Scenario;
import io.telegrapher.simulate.SimulatedNetwork;
import io.telegrapher.simulate.StationFault;
import io.telegrapher.simulate.Transformers;
import io.telegrapher.simulate.io.FleetWriter;
import io.telegrapher.simulate.io.SimulatedLines;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.study.Study;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    sortOptions = false,
    description = "Writes a simulated fleet's records, a study of them, and the truth.")
final class SimulateCommand implements Runnable {
  @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to fill.")
  private String folder;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same records. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--lines",
      paramLabel = "N",
      description = "How many, of the papers' 14.5, 97.3 and two 500 km lines in turn. Default: 3.")
  private @Nullable Integer lines;

  @Option(
      names = "--lines-from",
      paramLabel = "STUDY",
      description = "Simulate this study's lines, from their towers or catalogs.")
  private @Nullable String studyFile;

  @Option(
      names = "--network",
      description =
          "Join the lines in a 400 kV network, with stations, bus VTs and double circuits. Default: 10 lines.")
  private boolean isNetwork;

  @Option(names = "--from", paramLabel = "T", description = "The start. Default: 2025-06-01.")
  private Instant from = Micros.toInstant(Scenario.START_MICROS);

  @Option(names = "--days", paramLabel = "N", description = "May be a fraction. Default: 3.")
  private double days = 3;

  @Option(
      names = "--frames-per-second",
      paramLabel = "N",
      description = "From 0.001 to 240. Default: 0.2.")
  private double framesPerSecond = 0.2;

  @Option(names = "--positive-sequence", description = "Write v1 and i1 in place of the phases.")
  private boolean positiveSequence;

  @Option(names = "--precision", paramLabel = "P", description = "float (the default) or double.")
  private Precision precision = Precision.FLOAT;

  @Option(
      names = "--noise-percent",
      paramLabel = "N",
      description = "In magnitudes, and ten times as many mrad in angles. Default: 0.05.")
  private double noisePercent = Noise.TYPICAL.magnitudePercent();

  @Option(
      names = "--accuracy-class",
      paramLabel = "N",
      description = "Of the CTs and VTs; 0 is ideal. Default: 0.3.")
  private double accuracyClass = 0.3;

  @Option(
      names = "--unbalance-percent",
      paramLabel = "N",
      description = "Of the currents. Default: 1.")
  private double unbalancePercent = 1;

  @Option(
      names = "--heating",
      paramLabel = "H",
      description = "weather (the default), or none for conductors at 20 C.")
  private Fleet.HeatSource heating = Fleet.HeatSource.WEATHER;

  @Option(
      names = "--weather",
      paramLabel = "PATH",
      description = "Weather files, as thermal reads them. Default: a made-up climate.")
  private @Nullable String weather;

  @Option(
      names = "--events",
      paramLabel = "E",
      description = "none, bad-data (the default), or all to add real changes of the lines.")
  private InjectedEvents events = InjectedEvents.BAD_DATA;

  @Option(
      names = "--with",
      paramLabel = "RECORDS",
      split = ",",
      description = "Other records to add: faults, sweeps, or both.")
  private List<FleetWriter.Extra> extras = new ArrayList<>();

  @Option(
      names = "--duty",
      paramLabel = "D",
      description =
          "daily, fixed-power-factor, reversing, light, base-load or wind-farm. Default: a plain daily cycle.")
  private @Nullable Duty duty;

  @Mixin private FlawOptions flaws;

  @Mixin private Terminal terminal;

  @Override
  public void run() {
    requireWithin("--days", days, 0.001, 36_600);
    requireWithin("--frames-per-second", framesPerSecond, 0.001, 240);
    requireWithin("--noise-percent", noisePercent, 0, 10);
    requireWithin("--accuracy-class", accuracyClass, 0, 10);
    requireWithin("--unbalance-percent", unbalancePercent, 0, 50);
    TimeRange range = new TimeRange(0, Math.round(days * Micros.DAY)).shifted(Micros.of(from));
    SimulatedNetwork network = isNetwork ? network(range) : null;
    List<FleetLine> fleetLines = network == null ? fleetLines() : network.network().lines();
    flaws.check(fleetLines);
    Fleet fleet = new Fleet(fleetLines, range, seed, this::conditions, heating, events, network);
    Location measured = weather == null ? null : Location.of(weather);
    Study study =
        new FleetWriter(
                fleet, flaws.nameplates(accuracyClass), precision, measured, Set.copyOf(extras))
            .write(Location.of(folder));
    terminal.out().println(study.file());
    terminal.say(
        "The truth is in the folder \"truth\" beside it. Next: telegrapher estimate STUDY --out"
            + " DIR");
  }

  private SimulatedNetwork network(TimeRange range) {
    if (studyFile != null || duty != null || flaws.areOfLinesAlone(accuracyClass)) {
      throw new InputException(
          "--network",
          "a network has its own lines and loads, and no taps, swings or delays.",
          "Leave out --lines-from, --duty, --tap-km, --late-seconds, --filter-delay-ms and the flaw swings.");
    }
    int count = lines == null ? 10 : lines;
    requireWithin("--lines", count, Network.FEWEST_LINES, 200);
    Network network = Network.drawn(seed, count);
    return new SimulatedNetwork(
        network,
        seed,
        this::conditions,
        events == InjectedEvents.NONE ? List.of() : StationFault.drawn(network, range, seed));
  }

  private List<FleetLine> fleetLines() {
    if (studyFile == null) {
      int count = lines == null ? 3 : lines;
      requireWithin("--lines", count, 1, 2000);
      return FleetLine.ofPapers(count);
    }
    if (lines != null) {
      throw new InputException(
          "--lines", "--lines-from already says which lines.", "Give one of the two.");
    }
    return SimulatedLines.of(StudyFiles.read(studyFile));
  }

  private Scenario conditions(Scenario scenario) {
    scenario
        .framesPerSecond(framesPerSecond)
        .noise(Noise.white(noisePercent, 10 * noisePercent))
        .transformers(Transformers.ofClass(accuracyClass))
        .load(Load.DAILY.withUnbalance(unbalancePercent / 100));
    if (duty != null) {
      scenario.duty(duty);
    }
    return flaws.addTo(positiveSequence ? scenario.positiveSequence() : scenario, accuracyClass);
  }

  static void requireWithin(String option, double value, double least, int most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          option, value + " is out of range.", "Give from " + least + " to " + most + ".");
    }
  }
}
