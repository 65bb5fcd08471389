package io.telegrapher.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class EigenTest {
  private final Random random = new Random(1);

  @Test
  void decomposesRandomMatrices() {
    for (int trial = 0; trial < 200; trial++) {
      assertDecomposes(randomMatrix(1 + trial % 8));
    }
  }

  @Test
  void givesARepeatedValueIndependentVectors() {
    for (int trial = 0; trial < 50; trial++) {
      ComplexMatrix vectors = randomMatrix(4);
      ComplexMatrix values = ComplexMatrix.diagonal(Complex.J, Complex.ONE, Complex.J, Complex.J);
      assertDecomposes(vectors.times(values).times(vectors.inverse()));
    }
  }

  @Test
  void escapesTheCycleOfAPermutation() {
    assertDecomposes(ComplexMatrix.real(new double[][] {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}));
  }

  @Test
  void passesOnWhatIsNotANumber() {
    assertThat(Eigen.of(randomMatrix(3).scale(Double.NaN)).values()).noneMatch(Complex::isFinite);
  }

  private static void assertDecomposes(ComplexMatrix matrix) {
    Eigen eigen = Eigen.of(matrix);
    ComplexMatrix rebuilt =
        eigen
            .vectors()
            .times(ComplexMatrix.diagonal(eigen.values().toArray(Complex[]::new)))
            .times(eigen.vectors().inverse());
    assertThat(rebuilt.minus(matrix).norm()).isLessThan(1e-11 * matrix.norm());
  }

  private ComplexMatrix randomMatrix(int size) {
    return ComplexMatrix.of(
        size, size, (row, col) -> new Complex(random.nextGaussian(), random.nextGaussian()));
  }
}
