package io.telegrapher.weather.io;

import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.input.InputRow;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Turns a column of the sun's power or energy into a mean power, row by row. */
final class SunColumn {
  private final WeatherColumn column;
  private final Map<Station, Sum> latest = new HashMap<>();
  private long spanMicros;
  private boolean hasFallen;
  private boolean hasOutlastedTheSun;

  private record Sum(long micros, double joules) {}

  SunColumn(WeatherColumn column) {
    this.column = column;
    spanMicros = column.spanMicros() == Publisher.Known.STEP ? Long.MAX_VALUE : column.spanMicros();
  }

  /** Whether all rows must be shown to {@link #survey} before any is read. */
  boolean needsSurvey() {
    return column.spanMicros() == Publisher.Known.STEP || column.unit() == WeatherUnit.J_PER_M2;
  }

  /** Learns the shortest step, and whether the sums run on from hour to hour. */
  void survey(InputRow row, Station station, long micros) {
    double joules = column.unchecked(row);
    Sum before = latest.put(station, new Sum(micros, joules));
    if (before == null || before.micros == micros) {
      return;
    }
    if (column.spanMicros() == Publisher.Known.STEP) {
      spanMicros = Math.min(spanMicros, Math.abs(micros - before.micros));
    } else if (micros - before.micros == Micros.HOUR && !endsFirstHour(micros)) {
      // A watt for an hour is more than the rounding of packed values.
      double watts = (joules - before.joules) / 3600;
      hasFallen |= watts < -1;
      boolean standsStill = joules / 3600 > 10 && Math.abs(watts) < 0.01;
      hasOutlastedTheSun |=
          standsStill || (joules > 0 && !WeatherVariable.SUN.isPossible(joules / 3600));
    }
  }

  /** An hour if the file has too few rows to tell. */
  long spanMicros() {
    return spanMicros == Long.MAX_VALUE ? Micros.HOUR : spanMicros;
  }

  Optional<Double> wattsPerM2(InputRow row, Station station, long micros) {
    double value = column.unchecked(row);
    if (hasOutlastedTheSun && !hasFallen) {
      // ERA5-Land sums from midnight UTC on, under the name that ERA5 gives to one hour's sum.
      Sum before = latest.put(station, new Sum(micros, value));
      boolean follows = before != null && micros - before.micros == Micros.HOUR;
      value -= endsFirstHour(micros) ? 0 : follows ? before.joules : Double.NaN;
    }
    double seconds = column.unit().isEnergy() ? (double) spanMicros() / Micros.SECOND : 1;
    return column.checked(row, value / seconds).map(watts -> Math.max(0, watts));
  }

  private static boolean endsFirstHour(long micros) {
    return Math.floorMod(micros, Micros.DAY) == Micros.HOUR;
  }
}
