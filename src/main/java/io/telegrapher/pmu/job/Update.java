package io.telegrapher.pmu.job;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.moments.MomentFile;
import io.telegrapher.pmu.io.moments.MomentStore;
import io.telegrapher.study.Couplings;
import io.telegrapher.study.Study;
import java.util.List;
import java.util.Set;

/**
 * Narrows what a run reads to some lines and days. Its other moments are those that the earlier
 * tables were made from, whatever has become of their files since.
 *
 * @param lineIds the lines to read
 * @param range the period to read, which is widened to whole UTC days
 * @param earlierLineIds the lines in the earlier tables, which cover the earlier range
 */
public record Update(
    Set<String> lineIds,
    TimeRange range,
    Study earlierStudy,
    Set<String> earlierLineIds,
    TimeRange earlierRange) {

  private static final TimeRange NEVER = new TimeRange(0, 0);

  /** The moments that stand of a line: none if its frames are now to be read in another way. */
  List<MomentFile> standing(
      LineDays line,
      ScreenRequest request,
      PmuSource source,
      PmuSource earlierSource,
      MomentStore store) {
    String id = line.line().id();
    boolean isReadAlike =
        earlierLineIds.contains(id)
            && LineDays.wiring(request.study(), line.line())
                .equals(LineDays.wiring(earlierStudy, earlierStudy.line(id)))
            && source.canonical(line.names()).equals(earlierSource.canonical(line.names()));
    List<MomentFile> files = isReadAlike ? store.published(id, earlierRange) : List.of();
    if (lineIds.contains(id) && hasOtherPhases(files, line)) {
      return List.of();
    }
    // A file may also hold days that the earlier tables left out.
    TimeRange held = wholeDays(earlierRange);
    TimeRange before = new TimeRange(request.range().startMicros(), held.startMicros());
    TimeRange after = new TimeRange(held.endMicros(), request.range().endMicros());
    return files.stream()
        .flatMap(file -> store.without(id, file, before).stream())
        .flatMap(file -> store.without(id, file, after).stream())
        .toList();
  }

  /** The part of the run's range to read of a line; all of it if none of its moments stand. */
  TimeRange toRead(String lineId, List<MomentFile> standing, TimeRange all) {
    if (standing.isEmpty() && earlierLineIds.contains(lineId)) {
      return all;
    }
    return lineIds.contains(lineId) ? wholeDays(range).intersection(all) : NEVER;
  }

  private static TimeRange wholeDays(TimeRange range) {
    return TimeRange.aligned(range.startMicros(), Micros.DAY)
        .hull(TimeRange.aligned(range.endMicros() - 1, Micros.DAY));
  }

  private static boolean hasOtherPhases(List<MomentFile> files, LineDays line) {
    int conductors = line.phases() * Couplings.of(line.line()).circuits();
    return files.stream()
        .flatMap(file -> file.slots(TimeRange.ALWAYS).stream())
        .flatMap(slot -> slot.segments().stream())
        .limit(1)
        .anyMatch(segment -> segment.moments().conductors() != conductors);
  }
}
