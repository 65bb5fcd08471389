package io.telegrapher.estimate.calibrated.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.telegrapher.estimate.calibrated.statistics.Component;
import io.telegrapher.estimate.calibrated.statistics.Observation;
import io.telegrapher.math.ComplexMatrix;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinearModelTest {
  private final LineModel model = Models.of(3);
  private final double[] values = Models.random(model, 4);

  @Test
  void residualsFallAsTheDesignAndTheDerivativesSay() {
    Random random = new Random(5);
    double[] causes =
        IntStream.range(0, 12)
            .mapToDouble(k -> (k < 6 ? 500 : 2e5) * random.nextGaussian())
            .toArray();
    double[] effects =
        Phasors.times(new MeasuredHybrid(model, values).matrix().interleaved(), causes);
    double[] regressors = random.doubles(Regressor.NEIGHBOUR_AT + causes.length).toArray();
    List<ComplexMatrix> ofHybrid = new MeasuredHybrid(model, values).derivatives();
    List<Observation> here = observe(values, effects, causes, regressors);
    List<List<Component>> derivatives =
        model.equations().stream().map(some -> LinearModel.derivatives(some, ofHybrid)).toList();

    for (int unknown = 0; unknown < values.length; unknown++) {
      double step = 1e-7 * Models.scale(model, unknown);
      double[] moved = values.clone();
      moved[unknown] += step;
      List<Observation> there = observe(moved, effects, causes, regressors);
      for (int k = 0; k < here.size(); k++) {
        for (int row = 0; row < here.get(k).rows(); row++) {
          double expected = derivatives.get(k).get(unknown).dot(here.get(k).design()[row]);
          assertThat((here.get(k).residual()[row] - there.get(k).residual()[row]) / step)
              .as("unknown %d", unknown)
              .isCloseTo(expected, within(1e-4 * Math.abs(expected) + 1e-9 / step));
        }
      }
    }
  }

  private List<Observation> observe(
      double[] at, double[] effects, double[] causes, double[] regressors) {
    LinearModel linear = new LinearModel(model, at);
    return model.equations().stream()
        .map(some -> linear.observe(some, effects, causes, regressors))
        .toList();
  }
}
