package io.telegrapher.thermal;

import io.telegrapher.weather.Weather;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One window's measured temperature, with its sag and with what the weather predicts. */
public record ThermalWindow(
    MeasuredWindow reading, Temperature temperature, @Nullable Sag sag, Prediction prediction)
    implements Serializable {

  /** How the ruling span hangs; the clearance is that of its lowest point. */
  public record Sag(Uncertain metres, double newtons, @Nullable Double clearanceM)
      implements Serializable {}

  /** The window's mean air, and by the heat balance its temperature and steady ampacity. */
  public record Prediction(
      @Nullable Double airC, @Nullable Double predictedC, @Nullable Double ampacityA)
      implements Serializable {}

  static List<ThermalWindow> all(
      ThermalLine line, List<Temperature> temperatures, WindowWeather conditions) {
    List<MeasuredWindow> readings = conditions.readings();
    List<Prediction> predictions = predictions(line, conditions);
    List<ThermalWindow> windows = new ArrayList<>();
    for (int w = 0; w < readings.size(); w++) {
      Sag sag = sag(line, temperatures.get(w).conductorC());
      windows.add(new ThermalWindow(readings.get(w), temperatures.get(w), sag, predictions.get(w)));
    }
    return windows;
  }

  private static @Nullable Sag sag(ThermalLine line, @Nullable Uncertain conductorC) {
    Span span = line.span();
    if (span == null || conductorC == null) {
      return null;
    }
    Span.Catenary catenary = span.at(conductorC.value());
    // Sag grows ever more slowly with temperature, so the cooler side gives the wider interval.
    double sdM = catenary.sagM() - span.at(conductorC.value() - conductorC.sd()).sagM();
    Double heightM = line.limits().heightM();
    return new Sag(
        new Uncertain(catenary.sagM(), sdM),
        catenary.newtons(),
        heightM == null ? null : heightM - catenary.sagM());
  }

  private static List<Prediction> predictions(ThermalLine line, WindowWeather conditions) {
    double[] airC = conditions.means(Weather::airC);
    if (line.conductor() == null) {
      return Arrays.stream(airC).mapToObj(air -> new Prediction(known(air), null, null)).toList();
    }
    HeatBalance balance = new HeatBalance(line.conductor(), line.site().elevationM());
    Double limitC = line.limits().conductorC();
    double[] predictedC = conditions.conductorC(balance, line.site()::exposure, 1, 1);
    double[] ampacityA =
        conditions.means(
            weather ->
                limitC == null
                    ? Double.NaN
                    : balance.ampacityA(limitC, line.site().exposure(weather)));
    return IntStream.range(0, airC.length)
        .mapToObj(w -> new Prediction(known(airC[w]), known(predictedC[w]), known(ampacityA[w])))
        .toList();
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
