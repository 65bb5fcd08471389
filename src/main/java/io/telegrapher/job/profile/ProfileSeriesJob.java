package io.telegrapher.job.profile;

import io.telegrapher.error.Labels;
import io.telegrapher.job.Engine;
import io.telegrapher.job.TableSink;
import io.telegrapher.job.Work;
import io.telegrapher.job.fit.FitSettings;
import io.telegrapher.lake.Location;
import io.telegrapher.lake.moments.MomentFile;
import io.telegrapher.lake.moments.MomentTables;
import io.telegrapher.lake.profile.LineModel;
import io.telegrapher.lake.profile.ProfileTables;
import io.telegrapher.lake.table.Manifest;
import io.telegrapher.lake.table.Publication;
import io.telegrapher.lake.table.Results;
import io.telegrapher.lake.table.StoredTable;
import io.telegrapher.lake.table.TableFile;
import io.telegrapher.phasor.Micros;
import io.telegrapher.study.LineSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A profile for every window, from the moments that {@code estimate} has just left in a folder. The
 * profile is linear in the frames, so their moments give its root mean squares exactly.
 */
public record ProfileSeriesJob(
    FitSettings settings, List<LineSpec> lines, LineModel.Source constants) {

  /** Publishes {@code profile_windows}, and gives a remark on each line that was left out. */
  public List<String> run(Engine engine, Location folder) {
    List<String> remarks = new ArrayList<>();
    List<Period> periods = new ArrayList<>();
    try (Publication out = new Publication(folder)) {
      Results stored = out.earlier();
      StoredTable moments = stored.open(MomentTables.MOMENTS);
      StoredTable flags = stored.open(MomentTables.FRAME_FLAGS);
      for (LineSpec line : lines) {
        if (LineModel.find(line, constants, stored).isEmpty()) {
          remarks.add(
              "No profile of \""
                  + line.id()
                  + "\", which lacks a length or "
                  + Labels.of(constants)
                  + " constants.");
        } else {
          periods.addAll(Period.of(line.id(), MomentFile.of(line.id(), moments, flags), settings));
        }
      }
      ProfilePeriod worker = new ProfilePeriod(settings, constants, stored);
      engine.run(
          "Profiling",
          out,
          flink ->
              Work.forEach(flink, "profile", periods, TableFile.class, worker)
                  .sinkTo(new TableSink(out.staged())));
      out.commit(List.of(ProfileTables.WINDOWS), manifest());
    }
    return remarks;
  }

  private Manifest manifest() {
    String window = settings.windowMicros() / Micros.SECOND + "s";
    Map<String, String> options = Map.of("profile", Labels.of(constants), "window", window);
    return new Manifest("estimate-profile", settings.study(), options, List.of(), Map.of());
  }
}
