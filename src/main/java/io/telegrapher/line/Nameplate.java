package io.telegrapher.line;

import io.telegrapher.phasor.Port;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a study declares of one end's three CTs, or of its VTs.
 *
 * @param ratedAmperes a CT's rated primary current, if it is known
 */
public record Nameplate(Kind kind, AccuracyClass accuracy, @Nullable Double ratedAmperes)
    implements Serializable {

  /** The constructions whose errors behave differently. */
  public enum Kind {
    METERING_CT,
    PROTECTION_CT,
    INDUCTIVE_VT,
    CAPACITIVE_VT
  }

  /** What {@code accuracy-class} stands for. Transmission VTs are mostly capacitive. */
  public static Nameplate ofPercent(Port port, double percent) {
    Kind kind = port.isVoltage() ? Kind.CAPACITIVE_VT : Kind.METERING_CT;
    return new Nameplate(kind, AccuracyClass.ofPercent(percent), null);
  }
}
