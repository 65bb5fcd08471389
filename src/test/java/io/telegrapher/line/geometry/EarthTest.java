package io.telegrapher.line.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.math.Complex;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EarthTest {
  private final Random random = new Random(2);

  @Test
  void theIntegralMeetsTheFirstTermsOfTheSeriesAtLowFrequency() {
    for (int trial = 0; trial < 50; trial++) {
      assertThat(departure(Earth.Model.MODIFIED_CARSON, 1e-5, 3)).isLessThan(2e-5);
    }
  }

  @Test
  void complexDepthStaysWithinAFewPercentOfTheIntegral() {
    for (int trial = 0; trial < 200; trial++) {
      double hz = Math.pow(10, random.nextDouble(-1, 6));
      assertThat(departure(Earth.Model.DERI, hz, 0.5)).isLessThan(0.04);
    }
  }

  @Test
  void complexDepthAndTheIntegralAgreeAtVeryHighFrequency() {
    for (int trial = 0; trial < 50; trial++) {
      assertThat(departure(Earth.Model.DERI, 1e9, 5)).isLessThan(1e-4);
    }
  }

  private double departure(Earth.Model model, double hz, double widest) {
    Complex s = Complex.J.scale(2 * Math.PI * hz);
    double heightsM = random.nextDouble(15, 80);
    double acrossM = heightsM * random.nextDouble(widest);
    Complex full = new Earth(100, Earth.Model.CARSON).correctionOhmPerKm(s, heightsM, acrossM);
    Complex other = new Earth(100, model).correctionOhmPerKm(s, heightsM, acrossM);
    return other.minus(full).abs() / full.abs();
  }
}
