package io.telegrapher.frequency;

import io.telegrapher.frequency.fit.Rational;
import io.telegrapher.math.Complex;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was learnt of one mode of a line. Values are for the whole line, and one that the data do
 * not determine is not a number.
 *
 * @param curve the fit, by rising frequency; empty unless the status is OK
 */
public record Response(
    Mode mode, Status status, List<Evidence> evidence, List<Value> curve, @Nullable Fit fit) {

  /** How a fit came out. */
  public enum Status {
    OK,
    /** The line has no sweep, or no record of a fault outside it. */
    NO_DATA,
    /** Reactors or capacitors are measured along with the line, so it is not uniform. */
    COMPENSATED,
    TOO_FEW_POINTS,
    /** The points are not a line's, as when a current has the wrong sign. */
    UNREALISTIC,
    /** The fit is too uncertain at every frequency. */
    UNDETERMINED
  }

  /** What became of a point. */
  public enum Use {
    USED,
    /** The signal does not stand clear of noise, aliasing and the record's end. */
    NOT_EXCITED,
    /** Its Y is not the line's capacitance, so its Z is not trusted either. */
    INCONSISTENT,
    OUTLIER,
    /** There was no fit for it to be used in. */
    UNUSED
  }

  /** What a value of the curve rests on. */
  public enum Basis {
    MEASURED,
    INTERPOLATED,
    EXTRAPOLATED
  }

  /** R and L at one frequency, with their standard deviations. */
  public record Series(double hz, double rOhm, double rSdOhm, double lHenry, double lSdHenry) {
    static Series of(double hz, Complex ohm, Complex sdOhm) {
      double radiansPerS = 2 * Math.PI * hz;
      return new Series(hz, ohm.re(), sdOhm.re(), ohm.im() / radiansPerS, sdOhm.im() / radiansPerS);
    }
  }

  /** A measured point, and its R and L. */
  public record Evidence(Point point, Use use, Series series) {}

  /** A place on the fitted curve. */
  public record Value(Basis basis, Series series) {}

  /**
   * The fitted function and the band that supports it.
   *
   * @param misfitPercent the root mean square of the used points' relative distances from it
   */
  public record Fit(
      Rational impedance,
      double capacitanceFarad,
      double fromHz,
      double toHz,
      double misfitPercent) {}

  /** A response with nothing in it but the reason. */
  public static Response none(Mode mode, Status reason) {
    return new Response(mode, reason, List.of(), List.of(), null);
  }

  public long pointsUsed() {
    return evidence.stream().filter(item -> item.use() == Use.USED).count();
  }
}
