package io.telegrapher.job.profile;

import io.telegrapher.job.Work;
import io.telegrapher.job.fit.FitSettings;
import io.telegrapher.lake.profile.LineModel;
import io.telegrapher.lake.profile.ProfileTables;
import io.telegrapher.lake.profile.WindowProfile;
import io.telegrapher.lake.table.Results;
import io.telegrapher.lake.table.TableFile;
import io.telegrapher.line.profile.Profile;
import io.telegrapher.line.profile.Profiler;
import io.telegrapher.line.profile.State;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Moments;
import io.telegrapher.phasor.TimeRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Works out the profile of each window in a period. */
record ProfilePeriod(FitSettings settings, LineModel.Source constants, Results stored)
    implements Work.Worker<Period, TableFile> {

  @Override
  public void run(Period period, Work.Output<TableFile> out) {
    String id = period.lineId();
    LineModel model = LineModel.find(settings.study().line(id), constants, stored).orElseThrow();
    Map<Integer, Profiler> byConductors = new HashMap<>();
    List<WindowProfile> rows = new ArrayList<>();
    windows(period)
        .forEach(
            (window, moments) -> {
              State sending = State.measuredAt(End.SENDING, moments);
              State receiving = State.measuredAt(End.RECEIVING, moments);
              Profile profile =
                  byConductors
                      .computeIfAbsent(sending.conductors(), n -> new Profiler(model.routeFor(n)))
                      .from(End.SENDING, sending);
              rows.add(
                  WindowProfile.of(id, window, moments.frames(), constants, profile, receiving));
            });
    out.emit(
        ProfileTables.WINDOWS.file(id, String.format(Locale.ROOT, "%06d", period.number()), rows));
  }

  private Map<TimeRange, Moments> windows(Period period) {
    Map<TimeRange, Moments> windows =
        new TreeMap<>(Comparator.comparingLong(TimeRange::startMicros));
    period.files().stream()
        .flatMap(file -> file.slots(period.range()).stream())
        .flatMap(slot -> slot.segments().stream())
        .forEach(
            segment ->
                windows.merge(
                    TimeRange.aligned(segment.firstMicros(), settings.windowMicros()),
                    segment.moments(),
                    Moments::plus));
    return windows;
  }
}
