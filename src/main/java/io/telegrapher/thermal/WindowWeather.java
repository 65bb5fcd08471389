package io.telegrapher.thermal;

import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.weather.Weather;
import io.telegrapher.weather.WeatherSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The weather over a run of windows, and its heat balance; NaN for a window without weather. */
record WindowWeather(List<MeasuredWindow> readings, List<List<Weather>> steps) {
  // Our choice, shorter than a conductor's thermal time constant.
  private static final long LONGEST_STEP_MICROS = 5 * Micros.MINUTE;

  static WindowWeather of(List<MeasuredWindow> readings, WeatherSource weather) {
    return new WindowWeather(
        readings, readings.stream().map(reading -> steps(reading.window(), weather)).toList());
  }

  WindowWeather first(int count) {
    return new WindowWeather(readings.subList(0, count), steps.subList(0, count));
  }

  /** With this air, and no other report, in the windows that have no weather. */
  WindowWeather orElse(double airC) {
    WeatherSource standIn = micros -> Optional.of(new Weather(micros, airC, null, null, null));
    return new WindowWeather(
        readings,
        IntStream.range(0, steps.size())
            .mapToObj(
                w ->
                    steps.get(w).isEmpty()
                        ? steps(readings.get(w).window(), standIn)
                        : steps.get(w))
            .toList());
  }

  double[] means(ToDoubleFunction<Weather> quantity) {
    return steps.stream()
        .mapToDouble(window -> window.stream().mapToDouble(quantity).average().orElse(Double.NaN))
        .toArray();
  }

  /**
   * Each window's mean temperature by the transient balance, which starts steady after a gap.
   *
   * @param pace how many times as fast as the conductor it follows a change
   */
  double[] conductorC(
      HeatBalance balance, Function<Weather, Exposure> exposure, double loadShare, double pace) {
    double[] means = new double[readings.size()];
    Arrays.fill(means, Double.NaN);
    double nowC = Double.NaN;
    long nowMicros = Long.MIN_VALUE;
    for (int index = 0; index < means.length; index++) {
      MeasuredWindow reading = readings.get(index);
      List<Weather> window = steps.get(index);
      if (reading.heatingAmperes() == null || window.isEmpty()) {
        continue;
      }
      double amperes = loadShare * reading.heatingAmperes();
      if (reading.window().startMicros() != nowMicros) {
        nowC = balance.steadyC(amperes, exposure.apply(window.get(0)));
      }
      double seconds = (double) reading.window().lengthMicros() / window.size() / Micros.SECOND;
      double sumC = 0;
      for (Weather weather : window) {
        double nextC = balance.afterC(pace * seconds, nowC, amperes, exposure.apply(weather));
        sumC += (nowC + nextC) / 2;
        nowC = nextC;
      }
      nowMicros = reading.window().endMicros();
      means[index] = sumC / window.size();
    }
    return means;
  }

  /** The weather in the middle of each step; none unless it is known throughout. */
  private static List<Weather> steps(TimeRange window, WeatherSource weather) {
    long count = (window.lengthMicros() + LONGEST_STEP_MICROS - 1) / LONGEST_STEP_MICROS;
    long stepMicros = window.lengthMicros() / count;
    List<Weather> found = new ArrayList<>();
    for (long step = 0; step < count; step++) {
      Optional<Weather> report =
          weather.at(window.startMicros() + step * stepMicros + stepMicros / 2);
      if (report.isEmpty()) {
        return List.of();
      }
      found.add(report.get());
    }
    return found;
  }
}
