package io.telegrapher.study;

import io.telegrapher.error.InputException;
import io.telegrapher.phasor.End;
import java.util.Locale;

/** Compares a measured voltage with a line's nominal one, to catch an archive in another unit. */
public final class NominalVoltage {
  private static final double PLAUSIBLE_RATIO = 1.3;
  private static final double ROOT_3 = Math.sqrt(3);

  private NominalVoltage() {}

  /** A voltage to ground, in volts, as a share of the nominal one. */
  public static double perUnit(LineSpec line, double volts) {
    return volts * ROOT_3 / (1000 * line.nominalKv());
  }

  public static boolean isPlausible(LineSpec line, double volts) {
    return isNear(perUnit(line, volts), 1);
  }

  /** The error for a voltage that is not plausible, with the setting that would explain it. */
  public static InputException error(LineSpec line, End end, double volts) {
    return line.error(
        String.format(
            Locale.ROOT,
            "voltages at %s are near %.0f V, but nominal-kv is %s.",
            line.terminal(end),
            volts,
            line.setting().get("nominal-kv").text()),
        remedy(perUnit(line, volts)));
  }

  private static String remedy(double ratio) {
    if (isNear(ratio, 1e-3)) {
      return "If the archive is in kilovolts, set pmu.voltage-unit: kV.";
    }
    if (isNear(ratio, ROOT_3)) {
      return "If the archive is line to line, set pmu.line-to-line: true.";
    }
    if (isNear(ratio, ROOT_3 * 1e-3)) {
      return "If the archive is in kilovolts line to line, set pmu.voltage-unit: kV and"
          + " pmu.line-to-line: true.";
    }
    return "Correct nominal-kv, which is line to line, or the archive's pmu.voltage-unit.";
  }

  private static boolean isNear(double ratio, double expected) {
    return ratio < expected * PLAUSIBLE_RATIO && ratio > expected / PLAUSIBLE_RATIO;
  }
}
