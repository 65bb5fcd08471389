package io.telegrapher.estimate.calibrated.model;

import io.telegrapher.estimate.AirTemperature;
import io.telegrapher.line.LineSetup;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Port;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Works out the {@link Regressor}s of a line's samples in time order, each from its past alone. */
final class RegressorSeries {
  /** Our assumption: an error stops growing at 0.5% of rated current, where noise takes over. */
  private static final double MOST_DECADES = 2.3;

  private final LineSetup setup;
  private final AirTemperature air;
  private final @Nullable NeighbourCauses neighbour;
  private final double[] values = new double[Regressor.NEIGHBOUR_AT];
  private double lastMicros = Double.NEGATIVE_INFINITY;
  private double firstAirC = Double.NaN;
  private double airChangeK;

  RegressorSeries(LineSetup setup, AirTemperature air, @Nullable NeighbourCauses neighbour) {
    this.neighbour = neighbour;
    this.setup = setup;
    this.air = air;
  }

  /** Whether the air has been reported yet. Its last report stands until the next. */
  boolean hasAir() {
    return !Double.isNaN(firstAirC);
  }

  double[] next(Sample sample) {
    long micros = sample.micros();
    double sendingAmps = sample.size(Port.SENDING_CURRENT);
    double receivingAmps = sample.size(Port.RECEIVING_CURRENT);
    double airC = air.celsiusAt(micros);
    firstAirC = hasAir() ? firstAirC : airC;
    airChangeK = Double.isNaN(airC) ? airChangeK : airC - firstAirC;
    double heating = (sendingAmps * sendingAmps + receivingAmps * receivingAmps) / 2;
    double minutes = (micros - lastMicros) / Micros.MINUTE;
    double day = 2 * Math.PI * Math.floorMod(micros, Micros.DAY) / Micros.DAY;
    lastMicros = (double) micros;
    set(Regressor.ONE, 1);
    set(Regressor.HEATING, heating);
    lag(Regressor.HEATING_12_MIN, heating, minutes / 12);
    lag(Regressor.HEATING_40_MIN, heating, minutes / 40);
    lag(Regressor.AIR_15_MIN, airChangeK, minutes / 15);
    lag(Regressor.AIR_2_HOURS, airChangeK, minutes / 120);
    lag(Regressor.AIR_6_HOURS, airChangeK, minutes / 360);
    set(Regressor.DAY_COSINE, Math.cos(day));
    set(Regressor.DAY_SINE, Math.sin(day));
    set(Regressor.HALF_DAY_COSINE, Math.cos(2 * day));
    set(Regressor.HALF_DAY_SINE, Math.sin(2 * day));
    setCurve(Port.SENDING_CURRENT, sendingAmps);
    setCurve(Port.RECEIVING_CURRENT, receivingAmps);
    set(Regressor.FLOW, sample.through().re());
    set(Regressor.OPEN_END, sample.openEnd() == null ? 0 : 1);
    if (neighbour == null) {
      return values.clone();
    }
    NeighbourCauses.During beside = neighbour.beside(sample);
    set(Regressor.NEIGHBOUR_CURRENT_SD, beside.amperesSd());
    set(Regressor.NEIGHBOUR_VOLTAGE_SD, beside.voltageSd());
    return DoubleStream.concat(Arrays.stream(values), Arrays.stream(beside.causes())).toArray();
  }

  private void setCurve(Port ct, double amperes) {
    double u = Math.min(MOST_DECADES, Math.log10(Priors.ratedAmperes(setup, ct) / amperes));
    List<Regressor> curve = Regressor.ctCurve(ct.end());
    set(curve.get(0), u);
    set(curve.get(1), u * (u - 1));
    set(curve.get(2), u * (u - 1) * (u - 0.5));
  }

  private void lag(Regressor regressor, double input, double timeConstants) {
    set(regressor, input + Math.exp(-timeConstants) * (values[regressor.index()] - input));
  }

  private void set(Regressor regressor, double value) {
    values[regressor.index()] = value;
  }
}
