package io.telegrapher.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.math.Complex;
import io.telegrapher.math.ComplexMatrix;
import io.telegrapher.simulate.PaperLines;
import org.junit.jupiter.api.Test;

/** Faria and Araneo 2017, section 5.1, to about the last digit printed. */
class WaveParametersTest {
  private static final LineConstants PER_KM = PaperLines.FARIA.towerPerKm();

  @Test
  void propagationConstants() {
    WaveParameters waves = WaveParameters.of(PER_KM);

    assertNear(waves.propagation().get(0), 5.01229e-5, 1.06076e-3, 1e-8);
    assertNear(waves.propagation().get(1), 4.50887e-5, 1.07596e-3, 1e-8);
    assertNear(waves.propagation().get(2), 1.74537e-4, 1.35017e-3, 1e-8);
  }

  @Test
  void modes() {
    ComplexMatrix modes = WaveParameters.of(PER_KM).modes();

    assertNear(modes.at(0, 0), -0.380134, 0.003049, 1e-5);
    assertNear(modes.at(2, 0), 0.843195, 0, 1e-5);
    assertNear(modes.at(1, 1), -0.707107, 0, 1e-5);
    assertNear(modes.at(2, 1), 0, 0, 1e-5);
    assertNear(modes.at(0, 2), 0.577840, 0, 1e-5);
    assertNear(modes.at(2, 2), 0.576364, -0.002913, 1e-5);
  }

  @Test
  void waveImpedance() {
    ComplexMatrix ohm = WaveParameters.of(PER_KM).waveImpedanceOhm();

    assertNear(ohm.at(0, 0), 399.932, -33.3431, 1e-3);
    assertNear(ohm.at(0, 1), 61.6686, -19.1680, 1e-3);
    assertNear(ohm.at(2, 1), 95.0109, -20.0083, 1e-3);
    assertNear(ohm.at(2, 2), 394.379, -34.3216, 1e-3);
  }

  @Test
  void chainMatrix() {
    ChainMatrix chain = PER_KM.times(500).chain();

    assertNear(chain.a().at(0, 0), 0.83353, 0.02647, 1e-5);
    assertNear(chain.a().at(0, 1), -0.02543, 0.01491, 1e-5);
    assertNear(chain.a().at(0, 2), -0.02460, 0.01314, 1e-5);
    assertNear(chain.a().at(2, 0), -0.02725, 0.01445, 1e-5);
    assertNear(chain.a().at(2, 2), 0.83842, 0.02591, 1e-5);
    assertNear(chain.bOhm().at(0, 0), 36.8682, 224.568, 1e-3);
    assertNear(chain.bOhm().at(0, 1), 23.0537, 51.4706, 1e-3);
    assertNear(chain.bOhm().at(0, 2), 23.9438, 69.3275, 1e-3);
    assertNear(chain.bOhm().at(2, 2), 37.7384, 220.390, 1e-3);
  }

  @Test
  void aLosslessTransposedLineHasTheWaveImpedancesOfItsSequences() {
    ComplexMatrix ohm =
        WaveParameters.of(
                new LineConstants(
                    Sequence.transposed(new Complex(0, 0.36), new Complex(0, 0.98)),
                    Sequence.transposed(new Complex(0, 4e-6), new Complex(0, 2e-6))))
            .waveImpedanceOhm();

    assertNear(Sequence.positive(ohm), 300, 0, 1e-9);
    assertNear(Sequence.zero(ohm), 700, 0, 1e-9);
  }

  private static void assertNear(Complex actual, double re, double im, double tolerance) {
    assertThat(actual.minus(new Complex(re, im)).abs()).as("%s", actual).isLessThan(tolerance);
  }
}
