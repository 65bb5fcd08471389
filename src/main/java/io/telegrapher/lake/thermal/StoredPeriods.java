package io.telegrapher.lake.thermal;

import io.telegrapher.error.Labels;
import io.telegrapher.estimate.Status;
import io.telegrapher.lake.estimate.EstimateTables;
import io.telegrapher.lake.table.Results;
import io.telegrapher.lake.table.Row;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.thermal.Reading;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads a line's {@code constants} one calibration period at a time. */
public final class StoredPeriods {
  private static final String[] COLUMNS = {
    "window_start",
    "window_end",
    "status",
    "current_a",
    "r1_ohm",
    "r1_ohm_sd",
    "r1_noise_ohm",
    "period_start"
  };

  /**
   * A method that does not calibrate has no periods, so its windows are taken this many at once.
   */
  private static final long UNCALIBRATED_MICROS = 7 * Micros.DAY;

  private final NavigableSet<Long> changesAhead;
  private final Consumer<Period> action;
  private final List<Reading> readings = new ArrayList<>();
  private Optional<Instant> period = Optional.empty();

  private boolean afterChange = true;

  /**
   * Windows that share one calibration.
   *
   * @param afterChange whether they are the first, or the first since the line changed
   */
  public record Period(List<Reading> readings, boolean afterChange) {}

  private StoredPeriods(NavigableSet<Long> changes, Consumer<Period> action) {
    changesAhead = changes;
    this.action = action;
  }

  /** A period also ends where the line changed, which a causal estimate notices only later. */
  public static void forEach(Results results, String lineId, Consumer<Period> action) {
    NavigableSet<Long> changes =
        results
            .open(EstimateTables.CHANGES)
            .rowsOf(lineId, "time")
            .map(row -> Micros.of(row.time("time")))
            .collect(Collectors.toCollection(TreeSet::new));
    StoredPeriods periods = new StoredPeriods(changes, action);
    results.open(EstimateTables.CONSTANTS).rowsOf(lineId, COLUMNS).forEach(periods::add);
    periods.close();
  }

  private void add(Row row) {
    Reading reading = reading(row);
    Optional<Instant> ownPeriod = row.findTime("period_start");
    SortedSet<Long> changes = changesAhead.headSet(reading.window().endMicros());
    if (!changes.isEmpty()) {
      close();
      afterChange = true;
      if (changes.last() > reading.window().startMicros()) {
        reading = new Reading(reading.window(), reading.amperes(), null);
      }
      changes.clear();
    }
    boolean overdue =
        !readings.isEmpty()
            && reading.window().startMicros() - readings.get(0).window().startMicros()
                >= UNCALIBRATED_MICROS;
    if (ownPeriod.isPresent() ? period.isPresent() && !ownPeriod.equals(period) : overdue) {
      close();
    }
    period = ownPeriod.or(() -> period);
    readings.add(reading);
  }

  private void close() {
    if (!readings.isEmpty()) {
      action.accept(new Period(List.copyOf(readings), afterChange));
      readings.clear();
      afterChange = false;
    }
  }

  private static Reading reading(Row row) {
    boolean open = row.text("status").equals(Labels.of(Status.OUT_OF_SERVICE));
    Optional<Reading.Resistance> resistance =
        row.findNumber("r1_ohm_sd")
            .map(
                sd ->
                    new Reading.Resistance(
                        row.number("r1_ohm"), sd, row.findNumber("r1_noise_ohm").orElse(sd)));
    return new Reading(
        new TimeRange(Micros.of(row.time("window_start")), Micros.of(row.time("window_end"))),
        open ? Double.valueOf(0) : row.findNumber("current_a").orElse(null),
        resistance.orElse(null));
  }
}
