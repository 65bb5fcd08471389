package io.telegrapher.thermal;

/**
 * The heat balance of IEEE Std 738-2012, in SI units. Heat is that of one wire of the bundle, for
 * each metre; current is that of the whole phase.
 */
public record HeatBalance(Conductor conductor, double elevationM) {
  private static final double KELVIN = 273;
  private static final double HIGHEST_RISE_K = 2000;
  private static final int HALVINGS = 30;

  /** The steady current that holds the conductor at a limit; 0 if the weather alone exceeds it. */
  public double ampacityA(double limitC, Exposure weather) {
    double spareWPerM =
        coolingWPerMK(limitC, weather) * (limitC - weather.airC()) - solarWPerM(weather);
    return conductor.bundle() * Math.sqrt(Math.max(0, spareWPerM) / conductor.wireOhmPerM(limitC));
  }

  public double steadyC(double amperes, Exposure weather) {
    double tooCoolC = weather.airC();
    double stepK = HIGHEST_RISE_K;
    for (int halving = 0; halving < HALVINGS; halving++) {
      stepK /= 2;
      if (settlesAtC(tooCoolC + stepK, amperes, weather) > tooCoolC + stepK) {
        tooCoolC += stepK;
      }
    }
    return tooCoolC;
  }

  /** The temperature a few minutes on. The step is exponential, so no length makes it unstable. */
  public double afterC(double seconds, double startC, double amperes, Exposure weather) {
    double cooling = coolingWPerMK(startC, weather);
    double targetC = weather.airC() + heatingWPerM(startC, amperes, weather) / cooling;
    return targetC + (startC - targetC) * Math.exp(-seconds * cooling / conductor.wireJPerMK());
  }

  /** The largest of the two forced convections and the natural one, for each kelvin of rise. */
  double convectionWPerMK(double conductorC, Exposure weather) {
    double filmC = (conductorC + weather.airC()) / 2;
    double density =
        (1.293 - 1.525e-4 * elevationM + 6.379e-9 * elevationM * elevationM)
            / (1 + 0.00367 * filmC);
    double viscosity = 1.458e-6 * Math.pow(filmC + KELVIN, 1.5) / (filmC + 383.4);
    double conductivity = 2.424e-2 + 7.477e-5 * filmC - 4.407e-9 * filmC * filmC;
    double reynolds = conductor.diameterM() * density * weather.windMPerS() / viscosity;
    double nusselt =
        Math.max(1.01 + 1.35 * Math.pow(reynolds, 0.52), 0.754 * Math.pow(reynolds, 0.6));
    double natural =
        3.645
            * Math.sqrt(density)
            * Math.pow(conductor.diameterM(), 0.75)
            * Math.pow(Math.abs(conductorC - weather.airC()), 0.25);
    return Math.max(natural, directionFactor(weather.windAngleDeg()) * nusselt * conductivity);
  }

  /** The difference of the fourth powers, divided by the difference of the temperatures. */
  double radiationWPerMK(double conductorC, Exposure weather) {
    double hot = (conductorC + KELVIN) / 100;
    double cool = (weather.airC() + KELVIN) / 100;
    return 17.8
        * conductor.diameterM()
        * conductor.emissivity()
        * (hot * hot + cool * cool)
        * (hot + cool)
        / 100;
  }

  double solarWPerM(Exposure weather) {
    return conductor.absorptivity() * weather.sunWPerM2() * conductor.diameterM();
  }

  private double settlesAtC(double conductorC, double amperes, Exposure weather) {
    return weather.airC()
        + heatingWPerM(conductorC, amperes, weather) / coolingWPerMK(conductorC, weather);
  }

  private double heatingWPerM(double conductorC, double amperes, Exposure weather) {
    double wireAmperes = amperes / conductor.bundle();
    return wireAmperes * wireAmperes * conductor.wireOhmPerM(conductorC) + solarWPerM(weather);
  }

  private double coolingWPerMK(double conductorC, Exposure weather) {
    return convectionWPerMK(conductorC, weather) + radiationWPerMK(conductorC, weather);
  }

  private static double directionFactor(double angleDeg) {
    double angle = Math.toRadians(angleDeg);
    return 1.194 - Math.cos(angle) + 0.194 * Math.cos(2 * angle) + 0.368 * Math.sin(2 * angle);
  }
}
