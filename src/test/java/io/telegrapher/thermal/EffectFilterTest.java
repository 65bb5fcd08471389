package io.telegrapher.thermal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.phasor.Micros;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class EffectFilterTest {
  private static final int ROWS = 12;

  /** The posterior of a Gaussian process, from its covariance written out in full. */
  @Test
  void theSmootherAgreesWithADenseSolution() {
    Random random = new Random(1);
    List<ModelRow> rows = new ArrayList<>();
    long micros = 0;
    for (int k = 0; k < ROWS; k++) {
      micros += (1 + random.nextInt(3)) * Micros.HOUR;
      double[] loadings = random.doubles(Effect.ALL.size(), -1, 1).toArray();
      loadings[Effect.AGEING.index()] = 0;
      rows.add(
          new ModelRow(
              micros, k / 5, 0, 0, loadings, k == 7 ? Double.NaN : random.nextGaussian(), 0.5));
    }
    List<ModelRow> measured = rows.stream().filter(row -> !Double.isNaN(row.measuredC())).toList();
    SimpleMatrix ofMeasured = SimpleMatrix.identity(measured.size()).scale(0.25);
    for (int i = 0; i < measured.size(); i++) {
      for (int j = 0; j < measured.size(); j++) {
        ofMeasured.set(
            i,
            j,
            ofMeasured.get(i, j) + covariance(measured.get(i), measured.get(j), effect -> true));
      }
    }
    SimpleMatrix values =
        new SimpleMatrix(measured.stream().mapToDouble(ModelRow::measuredC).toArray());

    EffectFilter filter = new EffectFilter(effect -> new Uncertain(0, 1));
    List<EffectFilter.Totals> found = filter.smooth(rows);

    for (int k = 0; k < ROWS; k++) {
      ModelRow row = rows.get(k);
      SimpleMatrix shared =
          new SimpleMatrix(
              measured.stream()
                  .mapToDouble(other -> covariance(row, other, Effect::isOfTemperature))
                  .toArray());
      SimpleMatrix weights = ofMeasured.solve(shared);
      assertThat(found.get(k).conductorC().value()).isCloseTo(weights.dot(values), within(1e-9));
      assertThat(found.get(k).conductorC().variance())
          .isCloseTo(
              covariance(row, row, Effect::isOfTemperature) - weights.dot(shared), within(1e-9));
    }
    assertThat(filter.logLikelihood())
        .isCloseTo(
            -(Math.log(ofMeasured.determinant()) + values.dot(ofMeasured.solve(values))) / 2,
            within(1e-9));
  }

  private static double covariance(ModelRow one, ModelRow other, Predicate<Effect> counted) {
    double hours = Math.abs(one.micros() - other.micros()) / (double) Micros.HOUR;
    return Effect.ALL.stream()
        .filter(counted)
        .filter(
            effect -> one.calibration() == other.calibration() || !effect.endsWithItsCalibration())
        .mapToDouble(
            effect ->
                one.loadings()[effect.index()]
                    * other.loadings()[effect.index()]
                    * (hours == 0 ? 1 : Math.exp(-hours / effect.memoryHours)))
        .sum();
  }
}
