package io.telegrapher.simulate.frequency;

import io.telegrapher.line.LineConstants;
import io.telegrapher.line.geometry.Bundle;
import io.telegrapher.line.geometry.Earth;
import io.telegrapher.line.geometry.Tower;
import io.telegrapher.line.geometry.Wire;
import io.telegrapher.simulate.frequency.SweepSimulation.Load;
import java.util.List;

/** The test line and loads of Gerez et al. 2022. */
public final class GerezCases {
  public static final double LENGTH_KM = 400;

  /** Table 2: 600, 300 and 100 MVA at each of three voltages. */
  public static final List<Load> LOADS =
      List.of(
          new Load(140, 29.4, 0.03777),
          new Load(140, 58.8, 0.075541),
          new Load(140, 176.4, 0.226622),
          new Load(230, 79.35, 0.101941),
          new Load(230, 158.7, 0.203883),
          new Load(230, 476.1, 0.611648),
          new Load(380, 216.6, 0.278267),
          new Load(380, 433.2, 0.556534),
          new Load(380, 1299, 1.669615));

  /**
   * One conductor over Deri's earth. The paper gives its line only as a drawing, so this one is
   * chosen to resemble the fits in its Table 5.
   */
  private static final Tower TOWER =
      new Tower(
          List.of(new Bundle(new Wire(0.02, 0, 0.032, 1), 0, 30, 1, 0)),
          List.of(),
          new Earth(100, Earth.Model.DERI));

  private GerezCases() {}

  /** The whole line's constants. */
  public static LineConstants line(double hz) {
    return TOWER.perKm(hz).times(LENGTH_KM);
  }

  /** Frequencies over the paper's band; it uses 38 of them, or 14. */
  public static List<Double> frequenciesHz(int count) {
    return SweepSimulation.logSpacedHz(1, 250, count);
  }
}
