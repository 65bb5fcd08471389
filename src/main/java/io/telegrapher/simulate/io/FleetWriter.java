package io.telegrapher.simulate.io;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Labels;
import io.telegrapher.pmu.io.FrameWriter;
import io.telegrapher.simulate.Fleet;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.study.Study;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a fleet into a folder, with a study that reads it.
 *
 * @param weather measured weather, in place of the made-up climate
 */
public record FleetWriter(
    Fleet fleet,
    Nameplates nameplates,
    FrameWriter.Precision precision,
    @Nullable Location weather,
    Set<Extra> extras) {

  /** The folder of {@link TruthTables}, which also has the events, as {@link #EVENTS}. */
  public static final String TRUTH = "truth";

  public static final String EVENTS = "events.csv";

  private static final String STUDY = "study.yaml";
  private static final List<String> WRITTEN =
      List.of("pmu", "weather", Extra.FAULTS.folder, Extra.SWEEPS.folder, TRUTH, STUDY);

  /** Records besides PMU frames. */
  public enum Extra {
    /** Not in a folder called faults, which results written beside them would replace. */
    FAULTS("comtrade"),
    SWEEPS("sweeps");

    final String folder;

    Extra(String folder) {
      this.folder = folder;
    }
  }

  /** An earlier simulation in the folder is replaced. */
  public Study write(Location folder) {
    clear(folder);
    String text =
        StudyText.of(
            sources(),
            fleet.lines(),
            fleet.network() == null ? null : fleet.network().network(),
            nameplates,
            weather == null ? StudyText.climatePlace() : "");
    folder.child(STUDY).write(text.getBytes(StandardCharsets.UTF_8));
    Study study = StudyFiles.read(folder.child(STUDY).path());
    if (weather == null) {
      FleetWeather.writeClimate(fleet, folder);
    }
    try (FleetWeather stations = new FleetWeather(study, folder)) {
      study.lines().forEach(line -> stations.requireCovers(line, fleet.range()));
      new FleetRun(this, study, stations, folder).write();
    }
    return study;
  }

  private Map<String, String> sources() {
    Map<String, String> sources = new LinkedHashMap<>();
    sources.put("pmu", "pmu");
    sources.put("weather", weather == null ? "weather" : weather.path());
    extras.stream().sorted().forEach(extra -> sources.put(Labels.of(extra), extra.folder));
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
}
