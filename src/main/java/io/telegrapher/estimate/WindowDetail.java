package io.telegrapher.estimate;

import io.telegrapher.line.Quantity;
import io.telegrapher.math.Complex;
import io.telegrapher.math.Value;
import io.telegrapher.phasor.FlagKind;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a method knows of a window besides its constants.
 *
 * @param throughAmps the positive-sequence current toward the receiving end, against the voltage
 * @param noiseSds the part of each value's deviation that is independent from window to window
 * @param periodMicros the start of the period whose calibration was held
 * @param regimeMicros the latest step of the line or of a transformer, if one is in sight
 * @param coronaKw the shunt loss of all three phases
 * @param flag why frames of the window were set aside after they had passed its own screening
 */
public record WindowDetail(
    @Nullable Double currentAmps,
    @Nullable Complex throughAmps,
    Map<Quantity, Double> noiseSds,
    @Nullable Long periodMicros,
    @Nullable Long regimeMicros,
    @Nullable Double clockOffsetMicros,
    @Nullable Double ratioMismatchPercent,
    @Nullable Value coronaKw,
    @Nullable FlagKind flag) {

  public static final WindowDetail NONE =
      new WindowDetail(null, null, Map.of(), null, null, null, null, null, null);

  /** All that a method which does not calibrate can say. */
  public static WindowDetail ofCurrent(double amps) {
    return new WindowDetail(amps, null, Map.of(), null, null, null, null, null, null);
  }
}
