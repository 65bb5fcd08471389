package io.telegrapher.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class MatrixFunctionsTest {

  @RepeatedTest(20)
  void seriesAgreeWithScalarFunctionsOfTheEigenvalues(RepetitionInfo repetition) {
    Random random = new Random(repetition.getCurrentRepetition());
    Complex repeated = new Complex(random.nextDouble(0.3), random.nextDouble(0.01, 30));
    Complex other = new Complex(random.nextDouble(0.3), random.nextDouble(0.01, 30));
    ComplexMatrix modes = gaussian(3, 3, random).scale(0.2).plusIdentity();
    ComplexMatrix m = similar(modes, repeated.times(repeated), other.times(other));

    assertClose(
        Hyperbolic.coshRootLessOne(m).plusIdentity(),
        similar(modes, repeated.cosh(), other.cosh()),
        1e-10);
    assertClose(
        Hyperbolic.sinhRootOverRoot(m),
        similar(modes, repeated.sinh().dividedBy(repeated), other.sinh().dividedBy(other)),
        1e-10);
    ComplexMatrix small = m.scale(1e-3);
    assertClose(Hyperbolic.squaredAcoshOfOnePlus(Hyperbolic.coshRootLessOne(small)), small, 1e-13);
  }

  @RepeatedTest(20)
  void triangularFactorsMultiplyBackWhateverTheRank(RepetitionInfo repetition) {
    Random random = new Random(repetition.getCurrentRepetition());
    ComplexMatrix x = gaussian(8, repetition.getCurrentRepetition(), random);
    ComplexMatrix sum = x.times(x.adjoint());

    for (ComplexMatrix factor :
        new ComplexMatrix[] {TriangularFactor.ofColumns(x), TriangularFactor.ofHermitian(sum)}) {
      assertClose(factor.times(factor.adjoint()), sum, 1e-11);
      assertThat(factor.block(0, 1, 1, 7).norm()).isZero();
    }
  }

  private static ComplexMatrix similar(ComplexMatrix modes, Complex twice, Complex once) {
    return modes.times(ComplexMatrix.diagonal(twice, twice, once)).times(modes.inverse());
  }

  private static ComplexMatrix gaussian(int rows, int cols, Random random) {
    return ComplexMatrix.of(
        rows, cols, (row, col) -> new Complex(random.nextGaussian(), random.nextGaussian()));
  }

  private static void assertClose(ComplexMatrix found, ComplexMatrix expected, double share) {
    assertThat(found.minus(expected).norm()).isLessThan(share * expected.norm());
  }
}
