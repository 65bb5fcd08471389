package io.telegrapher.thermal.io;

import io.telegrapher.error.Labels;
import io.telegrapher.line.Quantity;
import io.telegrapher.line.Status;
import io.telegrapher.math.Complex;
import io.telegrapher.math.Value;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.results.SharedTable;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.Row;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.study.LineSpec;
import io.telegrapher.thermal.MeasuredWindow;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a line's {@code constants} in runs of whole calibration periods, which a change ends. */
public final class StoredReadings {
  private static final String[] COLUMNS = {
    "window_start",
    "window_end",
    "status",
    "current_a",
    "active_current_a",
    "reactive_current_a",
    "r1_ohm",
    "r1_ohm_sd",
    "r1_noise_ohm",
    "x1_ohm",
    "b1_us",
    "period_start",
    "regime_start"
  };

  /** A method that does not calibrate has no periods, so its errors are taken to last this long. */
  private static final long UNCALIBRATED_MICROS = 7 * Micros.DAY;

  /**
   * These bound the memory of a run: over a year of ten-minute windows, and three of longer ones.
   */
  private static final int USUAL_WINDOWS = 60_000;

  private static final long USUAL_MICROS = 3 * 366 * Micros.DAY;

  private final NavigableSet<Long> changesAhead;
  private final NavigableMap<Long, Long> oneEndIdle;
  private final boolean isCausal;
  private final double nominalKv;
  private final Consumer<Run> action;
  private final List<MeasuredWindow> readings = new ArrayList<>();
  private Optional<Instant> period = Optional.empty();
  private @Nullable Long periodMicros;
  private Instant regime = Instant.MIN;
  private boolean afterChange = true;

  /**
   * Windows in time order.
   *
   * @param afterChange whether they are the first, or the first since the line changed
   */
  public record Run(List<MeasuredWindow> readings, boolean afterChange) {}

  /** Those that are read. */
  public record Tables(StoredTable constants, StoredTable changes, StoredTable flags)
      implements Serializable {

    public static Tables of(Results results) {
      return new Tables(
          SharedTable.CONSTANTS.open(results),
          SharedTable.CHANGES.open(results),
          SharedTable.FLAGS.open(results));
    }

    public Tables only(String lineId) {
      return new Tables(constants.only(lineId), changes.only(lineId), flags.only(lineId));
    }

    /** Whether they were estimated with {@code --causal}. */
    public boolean areCausal() {
      return constants.rows("causal").limit(1).anyMatch(row -> row.isTrue("causal"));
    }
  }

  private StoredReadings(Tables tables, LineSpec line, Consumer<Run> action) {
    String lineId = line.id();
    this.action = action;
    nominalKv = line.nominalKv();
    isCausal = tables.areCausal();
    changesAhead =
        tables
            .changes
            .rowsOf(lineId, "time")
            .map(row -> Micros.of(row.time("time")))
            .collect(Collectors.toCollection(TreeSet::new));
    oneEndIdle =
        tables
            .flags
            .rowsOf(lineId, "kind", "terminal", "first", "last")
            .filter(row -> row.text("kind").equals(Labels.of(FlagKind.OUT_OF_SERVICE)))
            .filter(row -> row.findText("terminal").isPresent())
            .collect(
                Collectors.toMap(
                    row -> Micros.of(row.time("first")),
                    row -> Micros.of(row.time("last")),
                    Math::max,
                    TreeMap::new));
  }

  /** In a causal estimate a change counts from when it became known. */
  public static void forEach(Tables tables, LineSpec line, Consumer<Run> action) {
    StoredReadings runs = new StoredReadings(tables, line, action);
    tables.constants.rowsOf(line.id(), COLUMNS).forEach(runs::add);
    runs.close();
  }

  private void add(Row row) {
    TimeRange window =
        new TimeRange(Micros.of(row.time("window_start")), Micros.of(row.time("window_end")));
    SortedSet<Long> changes = changesAhead.headSet(window.endMicros());
    Instant ownRegime = row.findTime("regime_start").orElse(regime);
    boolean holdsChange = !isCausal && !changes.isEmpty() && changes.last() > window.startMicros();
    if (isCausal ? !ownRegime.equals(regime) : !changes.isEmpty()) {
      close();
      afterChange = true;
    }
    regime = ownRegime;
    changes.clear();
    long calibration = calibrationOf(row, window);
    Map<Quantity, Value> values = holdsChange ? Map.of() : values(row);
    Double noiseOhm = row.findNumber("r1_noise_ohm").orElse(null);
    readings.add(
        currents(row, window)
            .map(
                currents ->
                    MeasuredWindow.of(window, calibration, currents, values, noiseOhm, nominalKv))
            .orElse(MeasuredWindow.unknown(window, calibration)));
  }

  /** The start of its period's first window. A run that is long enough ends before a new period. */
  private long calibrationOf(Row row, TimeRange window) {
    Optional<Instant> ownPeriod = row.findTime("period_start");
    if (periodMicros == null
        || (ownPeriod.isPresent()
            ? period.isPresent() && !ownPeriod.equals(period)
            : period.isEmpty() && window.startMicros() - periodMicros >= UNCALIBRATED_MICROS)) {
      if (readings.size() >= USUAL_WINDOWS
          || (!readings.isEmpty()
              && window.startMicros() - readings.get(0).window().startMicros() >= USUAL_MICROS)) {
        close();
      }
      periodMicros = window.startMicros();
    }
    period = ownPeriod.or(() -> period);
    return periodMicros;
  }

  private void close() {
    if (!readings.isEmpty()) {
      action.accept(new Run(List.copyOf(readings), afterChange));
      readings.clear();
      afterChange = false;
    }
  }

  /** With no current at one end and load at the other, a CT may have failed on a loaded line. */
  private Optional<MeasuredWindow.Currents> currents(Row row, TimeRange window) {
    if (row.text("status").equals(Labels.of(Status.OUT_OF_SERVICE))) {
      Map.Entry<Long, Long> idle = oneEndIdle.lowerEntry(window.endMicros());
      return idle != null && idle.getValue() >= window.startMicros()
          ? Optional.empty()
          : Optional.of(new MeasuredWindow.Currents(0, null));
    }
    Optional<Complex> throughAmps =
        row.findNumber("active_current_a")
            .map(active -> new Complex(active, -row.number("reactive_current_a")));
    return row.findNumber("current_a")
        .map(amperes -> new MeasuredWindow.Currents(amperes, throughAmps.orElse(null)));
  }

  private static Map<Quantity, Value> values(Row row) {
    Map<Quantity, Value> values = new EnumMap<>(Quantity.class);
    for (Quantity quantity : List.of(Quantity.R1_OHM, Quantity.X1_OHM, Quantity.B1_US)) {
      Double sd = row.findNumber(quantity.column() + "_sd").orElse(null);
      row.findNumber(quantity.column())
          .ifPresent(value -> values.put(quantity, new Value(value, sd)));
    }
    return values;
  }
}
