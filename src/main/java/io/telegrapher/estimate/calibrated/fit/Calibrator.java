package io.telegrapher.estimate.calibrated.fit;

import io.telegrapher.estimate.calibrated.model.Balances;
import io.telegrapher.estimate.calibrated.model.LineModel;
import io.telegrapher.estimate.calibrated.model.LinearModel;
import io.telegrapher.estimate.calibrated.model.Perturbation;
import io.telegrapher.estimate.calibrated.model.Phasors;
import io.telegrapher.estimate.calibrated.model.Priors;
import io.telegrapher.estimate.calibrated.model.Runs;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.model.TappedLoad;
import io.telegrapher.estimate.calibrated.statistics.Component;
import io.telegrapher.estimate.calibrated.statistics.Gaussian;
import io.telegrapher.estimate.calibrated.statistics.Posterior;
import io.telegrapher.estimate.calibrated.statistics.SumOfSquares;
import io.telegrapher.estimate.calibrated.statistics.Vectors;
import io.telegrapher.line.LineSetup;
import io.telegrapher.math.Quantiles;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a line's model to samples in time order. Each round measures the noise at the present
 * values, estimates the processes' spreads, filters the samples, and solves for the unknowns.
 */
public final class Calibrator {
  /** Transformers and weather change little in ten minutes, so shorter windows are pooled. */
  private static final long POOLED_MICROS = 10 * Micros.MINUTE;

  /** Our assumption for an archive that is too short to tell: 30 parts in a million, squared. */
  private static final double USUAL_MISFIT = 1e-9;

  private static final int MOST_ROUNDS = 8;
  private static final int SPREAD_STEPS = 2;

  /** Rounds end when the next step's square is under this many variances, about one an unknown. */
  private static final double SETTLED = 100;

  /** A step that also explains a variance in both rows of every sample's drop came from afar. */
  private static final double FAR_A_SAMPLE = 2;

  /**
   * Our choice: odds of 20 to 1 that errors are constant, and no clear loss without the processes.
   */
  private static final double CONSTANT_LOG_ODDS = 3;

  private static final double TOLERABLE_LOG_LOSS = 15;

  private static final Set<Perturbation> FIELD_PROCESSES =
      EnumSet.of(
          Perturbation.CONDUCTANCE,
          Perturbation.VT_RATIO,
          Perturbation.VT_PHASE,
          Perturbation.CLOCK);

  /** Our choice: a tap must make the samples this much likelier, each and all together. */
  private static final double TAP_LOG_ODDS_A_SAMPLE = 0.2;

  private static final double TAP_LOG_ODDS = 20;

  /** Of the flow. Our choice: sound CTs lose less than this between them. */
  private static final double SMALLEST_TAP = 0.005;

  private final LineModel model;
  private final List<Sample> samples;
  private final TimeRange reported;
  private final @Nullable Gaussian borrowed;
  private final double rmsAmperes;
  private final double usualMisfit;

  private Calibrator(
      LineModel model, List<Sample> samples, TimeRange reported, @Nullable Gaussian borrowed) {
    this.model = model;
    this.reported = reported;
    this.borrowed = borrowed;
    this.samples =
        Runs.of(
                samples,
                (one, next) ->
                    one.micros() / POOLED_MICROS == next.micros() / POOLED_MICROS
                        && one.openEnd() == next.openEnd()
                        && reported.contains(one.micros()) == reported.contains(next.micros()))
            .stream()
            .map(Sample::pooled)
            .toList();
    rmsAmperes =
        Math.sqrt(samples.stream().mapToDouble(Sample::ampsSquared).average().orElseThrow());
    // Where windows are single frames, the misfit holds their noise too.
    boolean isExact =
        model.setup().transformers().areIdeal()
            && this.samples.stream().anyMatch(s -> s.frames() > 1);
    usualMisfit = isExact ? FrameNoise.FINEST_SHARE_SQUARED : USUAL_MISFIT;
  }

  /** Whether there are frames enough to measure the noise as well as the line. */
  public static boolean canFit(List<Sample> samples) {
    return !samples.isEmpty() && Sample.frames(samples) >= 4L * samples.get(0).conductors() + 2;
  }

  /** A fit that knows nothing but what the study declares. */
  public static Calibration fit(LineSetup setup, List<Sample> samples) {
    Calibrator calibrator =
        new Calibrator(LineModel.of(setup, samples), samples, TimeRange.ALWAYS, null);
    Calibration declared = calibrator.settled(calibrator.firstGuess(), null);
    if (!calibrator.mayBeTapped()) {
      return declared;
    }
    Calibration tapped =
        new Calibrator(
                calibrator.model.with(TappedLoad.UNDECLARED), samples, TimeRange.ALWAYS, null)
            .settled(calibrator.firstGuess(), null);
    double logOdds =
        tapped.logLikelihood(calibrator.samples) - declared.logLikelihood(calibrator.samples);
    return logOdds > TAP_LOG_ODDS + TAP_LOG_ODDS_A_SAMPLE * calibrator.samples.size()
        ? tapped
        : declared;
  }

  /**
   * A fit that starts from another's values.
   *
   * @param reported the time whose mean resistance is wanted; it must hold a sample
   * @param borrowed the prior, if it is not to be the study's
   */
  public static Calibration refit(
      Calibration start,
      LineModel model,
      List<Sample> samples,
      TimeRange reported,
      @Nullable Gaussian borrowed) {
    return new Calibrator(model, samples, reported, borrowed)
        .settled(start.values(), start.spreads());
  }

  private Calibration settled(double[] start, @Nullable List<Spreads> known) {
    double[] values = start;
    List<Spreads> spreads = known;
    ModelChoice choice = null;
    if (spreads == null) {
      Round rough =
          new Round(
              values,
              model.equations().stream().map(some -> Spreads.usual(some, usualMisfit)).toList());
      Solution solution = rough.solve(rough.likelihood(ProcessFilter.Mode.GAUSSIAN), null);
      values = solution.values();
      choice = solution.choice();
    }
    for (int count = 1; ; count++) {
      Round round = new Round(values, spreads);
      // Samples so few that they need a borrowed prior need its spreads as well.
      int steps = borrowed != null ? 0 : (spreads == null ? 2 : 1) * SPREAD_STEPS;
      for (int step = 0; step < steps; step++) {
        round.improveSpreads();
      }
      Likelihood likelihood = round.likelihood(ProcessFilter.Mode.ROBUST);
      Solution solution = round.solve(likelihood, count == 1 ? choice : null);
      double squares = likelihood.quadratics().stream().mapToDouble(SumOfSquares::squares).sum();
      double explained = squares - solution.posterior().squares();
      if (count == MOST_ROUNDS || (count > 1 && !(explained > SETTLED))) {
        return round.calibration(likelihood, solution);
      }
      values = solution.values();
      // Spreads that were estimated far from the values have taken up their error. Under a steady
      // load R's and the VTs' trade for each other, so they would not find their way back.
      boolean wasFar = known == null && explained > SETTLED + FAR_A_SAMPLE * samples.size();
      spreads = wasFar ? null : round.spreads;
    }
  }

  /** The samples as they look from some values of the unknowns. */
  private final class Round {
    private final Priors priors;
    private final LinearModel linear;
    private final FrameNoise noise;
    private final List<List<Measurement>> series;
    private List<Spreads> spreads;

    Round(double[] values, @Nullable List<Spreads> known) {
      priors = new Priors(model, values, rmsAmperes);
      linear = new LinearModel(model, values);
      noise = new FrameNoise(linear, priors, samples);
      List<double[]> causes = CauseDirection.denoised(samples, causeSds(known));
      List<List<Measurement>> bySample =
          IntStream.range(0, samples.size())
              .mapToObj(k -> noise.measure(samples.get(k), causes.get(k)))
              .toList();
      series = each(k -> bySample.stream().map(all -> all.get(k)).toList());
      spreads =
          known == null
              ? series.stream().map(rows -> Spreads.guess(rows, usualMisfit)).toList()
              : known;
    }

    void improveSpreads() {
      spreads =
          each(
              k ->
                  spreads
                      .get(k)
                      .improved(priors, model.equations().get(k), series.get(k), usualMisfit));
    }

    Likelihood likelihood(ProcessFilter.Mode mode) {
      List<ProcessFilter> filters =
          each(
              k ->
                  new ProcessFilter(
                      priors,
                      model.equations().get(k),
                      spreads.get(k),
                      mode,
                      model.equations().get(k).coefficients()));
      return Likelihood.of(linear, noise, samples, series, filters, reported);
    }

    Solution solve(Likelihood likelihood, @Nullable ModelChoice choice) {
      // A borrowed prior has already judged the instruments, and on far more samples.
      return borrowed == null
          ? Solution.of(likelihood, priors, Priors::inTheField, any -> true, choice)
          : Solution.of(
              likelihood, priors, any -> borrowed, cause -> !cause.blamesEquipment(), choice);
    }

    /**
     * Data with none of the field's flaws get their values from the model without them. The
     * intervals always allow for the flaws, some of which cannot be seen while they are constant.
     */
    Calibration calibration(Likelihood likelihood, Solution field) {
      ModelChoice choice = field.choice().withoutHints();
      Solution best = choice.equals(field.choice()) ? field : solve(likelihood, choice);
      Posterior posterior = field.posterior();
      double[] values = best.values().clone();
      if (!choice.doubtful().isEmpty()) {
        // The mean and the variance of the mixture of the fits with and without them.
        double against = 1 - choice.probability();
        choice = choice.withoutDoubtful(any -> true);
        double[] away = Vectors.minus(solve(likelihood, choice).values(), values);
        Vectors.addScaled(values, against, away);
        posterior =
            posterior.plus(
                Component.dense(Vectors.scaled(Math.sqrt(against * (1 - against)), away)));
      }
      Priors solved = new Priors(model, values, rmsAmperes);
      if (borrowed == null && needsNoFieldProcess()) {
        Solution constant =
            Solution.of(likelihood, solved, Priors::withConstantErrors, any -> true, choice);
        if (constant.posterior().logEvidence()
            > best.posterior().logEvidence() + CONSTANT_LOG_ODDS) {
          solved = new Priors(model, constant.values(), rmsAmperes);
        }
      }
      return new Calibration(solved, posterior, spreads, samples, field.choice(), borrowed != null);
    }

    private boolean needsNoFieldProcess() {
      ToDoubleFunction<Spreads> logLikelihood =
          some ->
              new ProcessFilter(
                      priors, model.positiveSequence(), some, ProcessFilter.Mode.ROBUST, 0)
                  .logLikelihood(series.get(0));
      return logLikelihood.applyAsDouble(spreads.get(0).without(FIELD_PROCESSES))
          > logLikelihood.applyAsDouble(spreads.get(0)) - TOLERABLE_LOG_LOSS;
    }

    /** A cause's noise is its dual effect's; where windows are single frames, misfit holds it. */
    private double[] causeSds(@Nullable List<Spreads> known) {
      Balances balances = model.balances();
      double[] misfits = new double[balances.count()];
      for (int k = 0; k < model.equations().size() && known != null && !noise.isMeasured(); k++) {
        for (int row = 0; row < known.get(k).misfits().length; row++) {
          misfits[model.equations().get(k).balances().get(row / 2)] += known.get(k).misfits()[row];
        }
      }
      double[] variances = new double[balances.count()];
      for (Sample sample : samples) {
        double[] own = noise.meanVariances(sample);
        Arrays.setAll(
            variances,
            k ->
                variances[k]
                    + (own[k] + misfits[k] * noise.scaleSquared(sample, k)) / samples.size());
      }
      return IntStream.range(0, variances.length)
          .mapToDouble(k -> Math.sqrt(variances[balances.dual(k)]))
          .toArray();
    }

    private <T> List<T> each(IntFunction<T> ofEquations) {
      return IntStream.range(0, model.equations().size()).mapToObj(ofEquations).toList();
    }
  }

  /**
   * Whether most samples lose more than corona would take: in fair weather, if there must be some.
   */
  private boolean mayBeTapped() {
    Priors priors = new Priors(model, firstGuess(), rmsAmperes);
    double siemens =
        Quantiles.median(
            samples.stream()
                .mapToDouble(
                    s ->
                        2
                            * Math.abs(Phasors.at(s.effects(), model.balances().shunt()).re())
                            / s.levelVolts()));
    double rain = priors.largestJump(Perturbation.CONDUCTANCE);
    boolean outlastsRain = Sample.span(samples).lengthMicros() >= Micros.DAY - POOLED_MICROS;
    return model.tap() == null
        && siemens
            > Math.max(SMALLEST_TAP * priors.flowSiemens(), outlastsRain ? rain / 8 : 4 * rain);
  }

  private double[] firstGuess() {
    return FirstGuess.of(model, samples, rmsAmperes);
  }
}
