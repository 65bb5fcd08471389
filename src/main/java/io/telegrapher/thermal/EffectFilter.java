package io.telegrapher.thermal;

import io.telegrapher.phasor.Micros;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The Kalman filter of the {@link Effect}s, and its fixed-interval smoother in the form that needs
 * no inverse (Bryson-Frazier). One measurement a window makes every step a product of vectors.
 */
final class EffectFilter {
  private static final int SIZE = Effect.ALL.size();

  /**
   * A measurement is an outlier from 3.5 standard deviations, which chance passes once in 2,000.
   */
  private static final double OUTLIER_SQUARED = 12;

  /** Beyond that its density falls as that of Student's t with three degrees of freedom. */
  private static final double TAIL_POWER = 4;

  /** Our assumption: rain or a clear night cools a conductor no further below the station's air. */
  private static final double COLDEST_K = -5;

  private final double[] means;
  private final double[] variances;
  private final double[] state;
  private final double[][] covariance = new double[SIZE][SIZE];
  private @Nullable ModelRow last;
  private double logLikelihood;
  private boolean isTooCold;
  private Transition transition = new Transition(-1, false, new double[SIZE]);

  /** What one window's effects come to. R20, with its ageing, is in kelvin of resistance. */
  record Totals(Uncertain conductorC, Uncertain r20K) {}

  /** The share of itself that each effect keeps from one window to the next. */
  private record Transition(long micros, boolean isRecalibrated, double[] kept) {}

  /** A weighted sum of the effects before a window's measurement, and its covariance with each. */
  private record Forecast(double value, double variance, double[] withEffects) {
    /** By the smoother's vector r and matrix N. */
    Uncertain smoothed(double[] pull, double[][] information) {
      double explained = dot(withEffects, times(information, withEffects));
      return new Uncertain(
          value + dot(withEffects, pull), Math.sqrt(Math.max(0, variance - explained)));
    }
  }

  /** What a measurement did; its weight is the reciprocal of its variance, or 0 if it is absent. */
  private record Update(double error, double weight, double[] withEffects) {}

  private record Step(ModelRow row, double[] kept, List<Forecast> totals, Update update) {}

  /** From each effect's prior. */
  EffectFilter(Function<Effect, Uncertain> prior) {
    means = Effect.ALL.stream().map(prior).mapToDouble(Uncertain::value).toArray();
    variances = Effect.ALL.stream().map(prior).mapToDouble(Uncertain::variance).toArray();
    state = new double[SIZE];
    for (int k = 0; k < SIZE; k++) {
      covariance[k][k] = k == Effect.AGEING.index() ? 0 : variances[k];
    }
  }

  /** Of the rows so far, less a constant. */
  double logLikelihood() {
    return logLikelihood;
  }

  Uncertain estimate(Effect effect) {
    return new Uncertain(
        means[effect.index()] + state[effect.index()], Math.sqrt(covariance(effect, effect)));
  }

  double covariance(Effect one, Effect other) {
    return covariance[one.index()][other.index()];
  }

  void takeIn(ModelRow row) {
    update(row, predict(row));
  }

  /** Takes a row in, and gives its totals, which owe nothing to later rows. */
  Totals filter(ModelRow row) {
    takeIn(row);
    List<Uncertain> totals =
        forecasts(row).stream().map(f -> new Uncertain(f.value, Math.sqrt(f.variance))).toList();
    return new Totals(totals.get(0), totals.get(1));
  }

  /** Takes rows in, and gives each one's totals by all of them and all before. */
  List<Totals> smooth(List<ModelRow> rows) {
    List<Step> steps = new ArrayList<>();
    for (ModelRow row : rows) {
      double outlierVariance = predict(row);
      steps.add(new Step(row, transition.kept, forecasts(row), update(row, outlierVariance)));
    }
    Totals[] totals = new Totals[rows.size()];
    double[] pull = new double[SIZE];
    double[][] information = new double[SIZE][SIZE];
    for (int time = rows.size() - 1; time >= 0; time--) {
      Step step = steps.get(time);
      goBackOver(step.update, step.row.loadings(), pull, information);
      List<Uncertain> sums =
          step.totals.stream().map(sum -> sum.smoothed(pull, information)).toList();
      totals[time] = new Totals(sums.get(0), sums.get(1));
      fade(step.kept, pull, information);
    }
    return List.of(totals);
  }

  /**
   * Moves on to a row. An outlier is a sudden change of temperature, unless that would be colder
   * than a conductor can be. Then it is noise, whose variance is returned; or a step, if it lasts.
   */
  private double predict(ModelRow row) {
    if (last != null) {
      double[] kept = keptFrom(last, row);
      fade(kept, state, covariance);
      for (int k = 0; k < SIZE; k++) {
        covariance[k][k] += variances[k] * (1 - kept[k] * kept[k]);
      }
    }
    last = row;
    if (Double.isNaN(row.measuredC())) {
      return 0;
    }
    Forecast expected = forecast(row.expectedC(), row.loadings());
    double error = row.measuredC() - expected.value;
    double variance = expected.variance + row.noiseK() * row.noiseK();
    double squared = error * error / variance;
    double excess = Math.max(1, squared / OUTLIER_SQUARED);
    logLikelihood -= (Math.log(variance) + squared / excess + TAIL_POWER * Math.log(excess)) / 2;
    boolean wasTooCold = isTooCold;
    isTooCold = excess > 1 && warmestLikelyC(row) + error < row.airC() + COLDEST_K;
    double jumpVariance = Math.max(0, error * error - OUTLIER_SQUARED * variance);
    if (isTooCold && !wasTooCold) {
      return jumpVariance;
    }
    int jumping = (isTooCold ? Effect.STEP : Effect.LOCAL_AIR).index();
    covariance[jumping][jumping] += jumpVariance;
    return 0;
  }

  /** Where the level is not known, no fall is surely too deep. */
  private double warmestLikelyC(ModelRow row) {
    Forecast conductor = forecasts(row).get(0);
    return conductor.value + Math.sqrt(conductor.variance);
  }

  private Update update(ModelRow row, double outlierVariance) {
    if (Double.isNaN(row.measuredC())) {
      return new Update(0, 0, new double[SIZE]);
    }
    Forecast expected = forecast(row.expectedC(), row.loadings());
    double weight = 1 / (expected.variance + row.noiseK() * row.noiseK() + outlierVariance);
    double error = row.measuredC() - expected.value;
    add(state, weight * error, expected.withEffects);
    for (int k = 0; k < SIZE; k++) {
      add(covariance[k], -weight * expected.withEffects[k], expected.withEffects);
    }
    return new Update(error, weight, expected.withEffects);
  }

  /** With L = I - K z', r becomes L' r + z e / F, and N becomes L' N L + z z' / F. */
  private static void goBackOver(
      Update update, double[] loadings, double[] pull, double[][] information) {
    double[] gain = new double[SIZE];
    add(gain, update.weight, update.withEffects);
    double[] throughGain = times(information, gain);
    double own = update.weight + dot(gain, throughGain);
    add(pull, update.weight * update.error - dot(gain, pull), loadings);
    for (int k = 0; k < SIZE; k++) {
      add(information[k], own * loadings[k] - throughGain[k], loadings);
      add(information[k], -loadings[k], throughGain);
    }
  }

  private List<Forecast> forecasts(ModelRow row) {
    double[] ofTemperature = new double[SIZE];
    Arrays.setAll(ofTemperature, k -> Effect.ALL.get(k).isOfTemperature() ? row.loadings()[k] : 0);
    double[] ofR20 = new double[SIZE];
    ofR20[Effect.AGEING.index()] = row.loadings()[Effect.AGEING.index()];
    ofR20[Effect.R20.index()] = 1;
    return List.of(forecast(row.expectedC(), ofTemperature), forecast(0, ofR20));
  }

  private Forecast forecast(double known, double[] loadings) {
    double[] withEffects = times(covariance, loadings);
    return new Forecast(
        known + dot(loadings, means) + dot(loadings, state),
        Math.max(0, dot(loadings, withEffects)),
        withEffects);
  }

  private double[] keptFrom(ModelRow before, ModelRow row) {
    long micros = row.micros() - before.micros();
    boolean isRecalibrated = row.calibration() != before.calibration();
    if (micros != transition.micros || isRecalibrated != transition.isRecalibrated) {
      double[] kept =
          Effect.ALL.stream()
              .mapToDouble(
                  effect ->
                      isRecalibrated && effect.endsWithItsCalibration()
                          ? 0
                          : Math.exp(-micros / (effect.memoryHours * Micros.HOUR)))
              .toArray();
      transition = new Transition(micros, isRecalibrated, kept);
    }
    return transition.kept;
  }

  private static void fade(double[] kept, double[] vector, double[][] matrix) {
    for (int i = 0; i < SIZE; i++) {
      vector[i] *= kept[i];
      double[] row = matrix[i];
      double share = kept[i];
      for (int j = 0; j < SIZE; j++) {
        row[j] *= share * kept[j];
      }
    }
  }

  /** Of a symmetric matrix. */
  private static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[SIZE];
    for (int k = 0; k < SIZE; k++) {
      add(product, vector[k], matrix[k]);
    }
    return product;
  }

  private static void add(double[] sum, double weight, double[] vector) {
    for (int k = 0; k < SIZE; k++) {
      sum[k] += weight * vector[k];
    }
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int k = 0; k < SIZE; k++) {
      sum += one[k] * other[k];
    }
    return sum;
  }
}
