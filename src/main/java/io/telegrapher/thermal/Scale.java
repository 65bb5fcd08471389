package io.telegrapher.thermal;

/**
 * How a line's resistance grows with its temperature.
 *
 * @param referenceOhm the resistance from which changes are counted
 */
public record Scale(double ohmPerK, double referenceOhm, Source source) {
  private static final double USUAL_C = 30;
  private static final double USUAL_CONDUCTOR_SHARE = 0.97;

  /** From winter to a hot summer, and with a share from earth and shield wires, R stays in this. */
  private static final double LEAST_SHARE = 0.7;

  private static final double MOST_SHARE = 1.3;

  /** Where the conductor's own resistance came from. */
  public enum Source {
    /** From the study. */
    DECLARED(0.02),
    /** From the line's measured R, because the study has none. */
    MEASURED(0.1),
    /** From the line's measured R, which the study's value cannot be true of. */
    CONTRADICTED(0.1);

    private final double relativeSd;

    Source(double relativeSd) {
      this.relativeSd = relativeSd;
    }

    double relativeSd() {
      return relativeSd;
    }
  }

  static Scale of(ThermalLine line, Uncertain meanOhm) {
    double measuredOhm =
        meanOhm.value() / (1 + line.alphaPerK() * (USUAL_C - Conductor.REFERENCE_C));
    double fallback = USUAL_CONDUCTOR_SHARE * measuredOhm * line.alphaPerK();
    if (line.r20OhmPerKm() == null || line.lengthKm() == null) {
      return new Scale(fallback, meanOhm.value(), Source.MEASURED);
    }
    double declaredOhm = line.r20OhmPerKm() * line.lengthKm();
    double doubtOhm = 3 * meanOhm.sd();
    return declaredOhm >= LEAST_SHARE * (measuredOhm - doubtOhm)
            && declaredOhm <= MOST_SHARE * (measuredOhm + doubtOhm)
        ? new Scale(declaredOhm * line.alphaPerK(), meanOhm.value(), Source.DECLARED)
        : new Scale(fallback, meanOhm.value(), Source.CONTRADICTED);
  }
}
