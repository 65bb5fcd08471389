package io.telegrapher.lake.simulate;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.telegrapher.error.InputException;
import io.telegrapher.lake.Location;
import io.telegrapher.lake.Spreadsheets;
import io.telegrapher.lake.StudyFiles;
import io.telegrapher.lake.fault.SimulatedFaults;
import io.telegrapher.lake.pmu.FrameWriter;
import io.telegrapher.phasor.Micros;
import io.telegrapher.simulate.Fleet;
import io.telegrapher.simulate.Mishaps;
import io.telegrapher.simulate.Simulation;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.study.ThermalSpec;
import io.telegrapher.thermal.ThermalLine;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a fleet into a folder, with a study that reads it.
 *
 * @param accuracyClassPercent what the study says of the transformers
 * @param weather measured weather, in place of the made-up climate
 */
public record FleetWriter(
    Fleet fleet,
    double accuracyClassPercent,
    FrameWriter.Precision precision,
    @Nullable Location weather,
    Set<Extra> extras) {

  /** The folder of {@link TruthTables}, which also has the events, as {@link #EVENTS}. */
  public static final String TRUTH = "truth";

  public static final String EVENTS = "events.csv";

  private static final String STUDY = "study.yaml";
  private static final List<String> WRITTEN = List.of("pmu", "weather", "faults", TRUTH, STUDY);

  /** Records besides PMU frames. */
  public enum Extra {
    FAULTS
  }

  /** An earlier simulation in the folder is replaced. */
  public Study write(Location folder) {
    clear(folder);
    String text =
        StudyText.of(
            sources(),
            fleet.lines(),
            accuracyClassPercent,
            weather == null ? StudyText.climatePlace() : "");
    folder.child(STUDY).write(text.getBytes(StandardCharsets.UTF_8));
    Study study = StudyFiles.read(folder.child(STUDY).path());
    if (weather == null) {
      FleetWeather.writeClimate(fleet, folder);
    }
    try (FleetWeather stations = new FleetWeather(study, folder)) {
      study.lines().forEach(line -> stations.requireCovers(line, fleet.range()));
      Job job = new Job(this, study, stations, folder);
      job.writeEvents();
      job.tasks().parallelStream().forEach(Runnable::run);
    }
    return study;
  }

  private Map<String, String> sources() {
    Map<String, String> sources = new LinkedHashMap<>();
    sources.put("pmu", "pmu");
    sources.put("weather", weather == null ? "weather" : weather.path());
    if (extras.contains(Extra.FAULTS)) {
      sources.put("faults", "faults");
    }
    return sources;
  }

  private void clear(Location folder) {
    if (folder.entry().filter(entry -> !entry.isFolder()).isPresent()) {
      throw new InputException(folder.path(), "this is a file.", "Give a folder as --out.");
    }
    Location study = folder.child(STUDY);
    boolean simulated =
        study.exists()
            && new String(study.readUpTo(StudyText.MARK.length()), StandardCharsets.UTF_8)
                .equals(StudyText.MARK);
    List<Location> there = WRITTEN.stream().map(folder::child).filter(Location::exists).toList();
    for (Location taken : there) {
      if (!simulated
          || (weather != null && (weather.path() + "/").startsWith(taken.path() + "/"))) {
        throw new InputException(
            taken.path(),
            "the simulation would overwrite this.",
            "Give a new or empty folder as --out.");
      }
    }
    there.forEach(Location::delete);
  }

  private record Job(FleetWriter plan, Study study, FleetWeather stations, Location folder) {
    /** Each task sets its line up anew, which is worth some days' work. */
    private static final long TASK_MICROS = 8 * Micros.DAY;

    List<Runnable> tasks() {
      List<Runnable> tasks = new ArrayList<>();
      for (int index : IntStream.range(0, study.lines().size()).toArray()) {
        tasks.add(() -> writeOnce(index));
        Simulation.pieces(plan.fleet.range(), TASK_MICROS)
            .forEach(
                days ->
                    tasks.add(
                        () -> {
                          LineWriter writer = writer(index);
                          Simulation.pieces(days, Micros.DAY)
                              .forEach(day -> writer.writeDay(day, plan.precision));
                        }));
      }
      return tasks;
    }

    void writeEvents() {
      StringWriter text = new StringWriter();
      CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(text);
      csv.writeRecord("line", "start", "end", "kind");
      for (int index = 0; index < study.lines().size(); index++) {
        for (Mishaps.Event event : member(index).events()) {
          csv.writeRecord(
              Spreadsheets.asText(study.lines().get(index).id()),
              Micros.toInstant(event.during().startMicros()).toString(),
              Micros.toInstant(event.during().endMicros()).toString(),
              event.kind());
        }
      }
      folder.child(TRUTH).child(EVENTS).write(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    private void writeOnce(int index) {
      writer(index).writeWhole(plan.fleet.range());
      LineSpec line = study.lines().get(index);
      if (plan.extras.contains(Extra.FAULTS)) {
        SimulatedFaults.write(
            plan.fleet.lines().get(index).line(),
            line.id(),
            line.sending(),
            line.receiving(),
            Micros.toInstant(plan.fleet.range().startMicros()),
            plan.fleet.seedOf(index),
            folder.child("faults"),
            folder.child(TRUTH));
      }
    }

    private LineWriter writer(int index) {
      return new LineWriter(
          study.lines().get(index),
          Objects.requireNonNull(thermal(index).span()),
          member(index).simulation(),
          folder);
    }

    private Fleet.Member member(int index) {
      return plan.fleet.member(
          index, thermal(index).site(), stations.open(study.lines().get(index)));
    }

    private ThermalLine thermal(int index) {
      LineSpec line = study.lines().get(index);
      return ThermalSpec.of(line).line().near(stations.stationOf(line).place());
    }
  }
}
