package io.telegrapher.profile.job;

import io.telegrapher.error.InputException;
import io.telegrapher.error.Labels;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.FrameGrid;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.setup.VoltageLevel;
import io.telegrapher.profile.Profile;
import io.telegrapher.profile.Profiler;
import io.telegrapher.profile.State;
import io.telegrapher.profile.io.NearbyFrames;
import io.telegrapher.profile.io.NearbyFrames.Frame;
import io.telegrapher.profile.io.ProfileConstants;
import io.telegrapher.profile.io.ProfilePlot;
import io.telegrapher.profile.io.ProfileTables;
import io.telegrapher.profile.io.Snapshot;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.table.Manifest;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Results;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One line's profile at one instant, which is too little work to start Flink for.
 *
 * @param from the end to start from; if null, the sending end unless only the other has a frame
 * @param constants if null, the catalog's unless it has too few
 */
public record SnapshotJob(
    Study study,
    LineSpec line,
    Instant at,
    @Nullable End from,
    ProfileConstants.@Nullable Source constants) {

  public static final String PLOT = "profile.svg";

  // Our own choices.
  /** Far enough for an archive with a frame every few minutes. */
  private static final int REACH_MINUTES = 10;

  /** A fault can pull the voltage down this far, and an open end can push it up this far. */
  private static final double LOWEST_PER_UNIT = 0.2;

  private static final double HIGHEST_PER_UNIT = 1.55;

  public Snapshot run(Location folder) {
    ProfileConstants model =
        ProfileConstants.find(line, constants, new Results(folder))
            .orElseThrow(() -> ProfileConstants.absent(line, constants));
    PmuSource source = PmuSource.of(study);
    List<FileEntry> files = StudyFiles.find(study, source.path());
    TimeRange range =
        new TimeRange(Micros.of(at), Micros.of(at) + 1).widened(REACH_MINUTES * Micros.MINUTE);
    Snapshot snapshot = snapshot(model, new NearbyFrames(study, line, source, files, range));
    try (Publication out = new Publication(folder)) {
      ProfileTables.files(snapshot).forEach(out::write);
      out.staged().child(PLOT).write(ProfilePlot.of(snapshot).bytes());
      out.commit(List.of(ProfileTables.PROFILE, ProfileTables.FAR_END), manifest(snapshot, files));
    }
    return snapshot;
  }

  private Snapshot snapshot(ProfileConstants model, NearbyFrames frames) {
    Frame start = checked(start(frames));
    State farEnd =
        frames
            .nearest(start.end() == End.SENDING ? End.RECEIVING : End.SENDING, start.micros())
            .filter(frame -> Math.abs(frame.micros() - start.micros()) <= FrameGrid.SLACK_MICROS)
            .map(Frame::state)
            .orElse(null);
    Profile profile =
        new Profiler(model.routeFor(start.state().conductors())).from(start.end(), start.state());
    return new Snapshot(
        line, Micros.toInstant(start.micros()), start.end(), model, profile, farEnd);
  }

  private Frame start(NearbyFrames frames) {
    Optional<Frame> first = frames.nearest(from == null ? End.SENDING : from, Micros.of(at));
    return first
        .or(() -> from == null ? frames.nearest(End.RECEIVING, Micros.of(at)) : Optional.empty())
        .orElseThrow(this::noFrame);
  }

  private Frame checked(Frame frame) {
    State state = frame.state();
    double volts =
        IntStream.range(0, state.conductors()).mapToDouble(state::rmsVolts).max().orElseThrow();
    double perUnit = volts * Math.sqrt(3) / (1000 * line.nominalKv());
    if (perUnit < LOWEST_PER_UNIT || perUnit > HIGHEST_PER_UNIT) {
      throw line.error(
          "voltages at %s are near %s V, but nominal-kv is %s."
              .formatted(
                  line.terminal(frame.end()),
                  Math.round(volts),
                  line.setting().get("nominal-kv").text()),
          VoltageLevel.remedy(volts, line.nominalKv(), "pmu"));
    }
    return frame;
  }

  private InputException noFrame() {
    String terminals =
        from == null ? line.sending() + " or " + line.receiving() : line.terminal(from);
    return line.error(
        "there is no sound frame of %s within %d minutes of %s."
            .formatted(terminals, REACH_MINUTES, at),
        "Give --at in UTC or with its offset. \"telegrapher inspect FILE\" shows a file's terminals"
            + " and times.");
  }

  private Manifest manifest(Snapshot snapshot, List<FileEntry> files) {
    return new Manifest(
        "profile",
        study,
        Map.of(
            "line", line.id(),
            "at", at.toString(),
            "end", Labels.of(snapshot.from()),
            "constants", Labels.of(snapshot.model().source())),
        files,
        Map.of());
  }
}
