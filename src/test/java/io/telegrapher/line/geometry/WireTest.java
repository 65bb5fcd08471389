package io.telegrapher.line.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.telegrapher.math.Complex;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WireTest {
  private static final double KM_PER_KFT = 0.3048;

  /** Makers' tables at 60 Hz and 25 C, in ohms per 1000 ft; X is for a spacing of one foot. */
  @ParameterizedTest
  @CsvSource({
    "PARTRIDGE, 0.0652, 0.0881",
    "LINNET, 0.0517, 0.0854",
    "HAWK, 0.0366, 0.0814",
    "DOVE, 0.0314, 0.0795",
    "GROSBEAK, 0.0275, 0.0780",
    "DRAKE, 0.0222, 0.0756",
    "RAIL, 0.0188, 0.0748",
    "CARDINAL, 0.0186, 0.0737",
    "CURLEW, 0.0172, 0.0729",
    "BLUEJAY, 0.0163, 0.0731",
    "BITTERN, 0.0144, 0.0716",
    "LAPWING, 0.0117, 0.0689",
    "BLUEBIRD, 0.00903, 0.0652"
  })
  void namedWiresHaveTheirPublishedImpedance(NamedWire name, double r, double x) {
    Wire wire = name.wire().warmedTo(25);
    Complex inside = wire.internalOhmPerKm(at(60));
    double outside = at(60).im() * Vacuum.LOOP_HENRY_PER_KM * Math.log(0.3048 / wire.radiusM());

    assertThat(inside.re() * KM_PER_KFT).isCloseTo(r, withinPercentage(1));
    assertThat((inside.im() + outside) * KM_PER_KFT).isCloseTo(x, withinPercentage(1));
  }

  @Test
  void besselFunctionsObeyTheirWronskian() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Complex z = Complex.polarDegrees(Math.pow(10, random.nextDouble(-3, 3.5)), 45);
      Complex sum =
          Bessel.scaledI(0, z)
              .times(Bessel.scaledK(1, z))
              .plus(Bessel.scaledI(1, z).times(Bessel.scaledK(0, z)));

      assertThat(sum.times(z).minus(Complex.ONE).abs()).as("at %s", z).isLessThan(1e-10);
    }
  }

  @Test
  void aSolidWireRunsFromItsDirectCurrentLimitToItsSurfaceImpedance() {
    Wire wire = new Wire(0.01, 0, 0.1, 1);
    Complex slow = wire.internalOhmPerKm(at(0.1));
    Complex fast = wire.internalOhmPerKm(at(1e7));
    double surfaceOhmPerKm = Math.sqrt(at(1e7).im() * Vacuum.LOOP_HENRY_PER_KM * 0.1) / 2;

    assertThat(slow.re()).isCloseTo(0.1, withinPercentage(1e-3));
    assertThat(slow.im() / at(0.1).im()).isCloseTo(0.05e-3, withinPercentage(1e-3));
    assertThat(fast.re()).isCloseTo(surfaceOhmPerKm + 0.1 / 4, withinPercentage(1e-3));
    assertThat(fast.im()).isCloseTo(surfaceOhmPerKm, withinPercentage(1e-3));
  }

  @Test
  void aDataSheetThatNoWireCanHaveIsRefused() {
    assertThat(Wire.matching(0.014, 0.0114, 0.073, 60)).isPresent();
    assertThat(Wire.matching(0.014, 0.001, 0.073, 60)).isEmpty();
  }

  private static Complex at(double hz) {
    return Complex.J.scale(2 * Math.PI * hz);
  }
}
