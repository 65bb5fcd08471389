package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.WindowDetail;
import io.telegrapher.estimate.WindowEstimate;
import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.fit.Tracker;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.steps.Anomaly;
import io.telegrapher.estimate.calibrated.values.Determinacy;
import io.telegrapher.estimate.calibrated.values.Figures;
import io.telegrapher.estimate.calibrated.values.Mean;
import io.telegrapher.line.Estimate;
import io.telegrapher.line.Quantity;
import io.telegrapher.line.Status;
import io.telegrapher.math.Complex;
import io.telegrapher.math.Value;
import io.telegrapher.phasor.FlagKind;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a window's row from the judgements on its samples. */
final class WindowRows {
  private static final Comparator<Judgement> BY_FRAMES =
      Comparator.comparingLong(j -> j.sample().frames());

  private WindowRows() {}

  /** The estimate of a window, in which the regime that began at {@code regimeMicros} holds. */
  static WindowEstimate of(long startMicros, List<Judgement> judged, @Nullable Long regimeMicros) {
    List<Judgement> sound = judged.stream().filter(j -> j.anomaly() == null).toList();
    Optional<Judgement> bad = judged.stream().filter(j -> j.anomaly() != null).max(BY_FRAMES);
    FlagKind flag = bad.map(Judgement::anomaly).map(Anomaly::flag).orElse(null);
    Judgement main = sound.stream().max(BY_FRAMES).or(() -> bad).orElseThrow();
    Period period = main.period();
    // A window that straddles a step gives the values of one side, and never their average.
    List<Judgement> read =
        sound.stream()
            .filter(
                j ->
                    j.reading() != null
                        && period != null
                        && j.period() != null
                        && j.period().regime().equals(period.regime()))
            .toList();
    Figures figures = read.isEmpty() ? null : Mean.of(read.stream().map(WindowRows::part).toList());
    Estimate estimate =
        figures == null ? Estimate.none(reason(sound, flag)) : Determinacy.of(figures);
    List<Sample> used = sound.stream().map(Judgement::sample).toList();
    WindowDetail detail =
        new WindowDetail(
            used.isEmpty() ? null : rmsAmps(used),
            used.isEmpty() ? null : throughAmps(used),
            figures == null ? Map.of() : noiseSds(figures, estimate),
            figures == null || period == null ? null : period.range().startMicros(),
            regimeMicros,
            main.leadMicros(),
            period == null ? null : ratioMismatchPercent(main, period.calibration()),
            coronaKw(read),
            flag);
    return new WindowEstimate(startMicros, Sample.frames(used), estimate, detail);
  }

  /** A sample's three-phase shunt loss; nothing where a tap or a changed line hides it. */
  static Optional<Tracker.Size> lossKw(Judgement judged) {
    Period period = judged.period();
    if (period == null || period.calibration().model().tap() != null) {
      return Optional.empty();
    }
    double kwPerSiemens = period.calibration().linear().kwPerSiemens(judged.sample());
    return processes(judged)
        .map(Tracker.Processes::loss)
        .map(
            g ->
                new Tracker.Size(
                    kwPerSiemens * g.value(),
                    kwPerSiemens * g.noiseSd(),
                    kwPerSiemens * g.sharedSd()));
  }

  private static Mean.Part part(Judgement judged) {
    Figures figures =
        Objects.requireNonNull(judged.period())
            .constants()
            .in(Objects.requireNonNull(judged.reading()));
    return new Mean.Part(figures, judged.sample().frames());
  }

  private static Status reason(List<Judgement> sound, @Nullable FlagKind flag) {
    if (!sound.isEmpty()) {
      return Status.TOO_FEW_FRAMES;
    }
    return flag == FlagKind.OUT_OF_SERVICE ? Status.OUT_OF_SERVICE : Status.BAD_DATA;
  }

  private static @Nullable Value coronaKw(List<Judgement> read) {
    double frames = 0;
    double kw = 0;
    double sharedSd = 0;
    double noiseVariance = 0;
    for (Judgement judged : read) {
      Tracker.Size loss = lossKw(judged).orElse(null);
      if (loss != null) {
        long weight = judged.sample().frames();
        frames += weight;
        kw += weight * loss.value();
        sharedSd += weight * loss.sharedSd();
        noiseVariance += Math.pow(weight * loss.noiseSd(), 2);
      }
    }
    return frames == 0
        ? null
        : new Value(kw / frames, Math.hypot(sharedSd, Math.sqrt(noiseVariance)) / frames);
  }

  private static @Nullable Double ratioMismatchPercent(Judgement judged, Calibration calibration) {
    Anomaly anomaly = judged.anomaly();
    if (anomaly == null ? processes(judged).isEmpty() : anomaly.flag() != FlagKind.RATIO_STEP) {
      return null;
    }
    List<Complex> mismatches =
        anomaly == null
            ? calibration.mismatches()
            : anomaly.mismatchesWith(calibration.mismatches());
    double vtDrift = processes(judged).map(Tracker.Processes::vtDrift).orElse(0.0);
    return 100
        * Math.expm1(
            IntStream.range(0, mismatches.size())
                .mapToDouble(
                    pair ->
                        Math.abs(
                            mismatches.get(pair).re()
                                + (2 * pair < mismatches.size() ? vtDrift : 0)))
                .max()
                .orElseThrow());
  }

  private static Optional<Tracker.Processes> processes(Judgement judged) {
    return Optional.ofNullable(judged.reading()).map(Tracker.Reading::processes);
  }

  private static double rmsAmps(List<Sample> samples) {
    return Math.sqrt(
        samples.stream().mapToDouble(s -> s.frames() * s.ampsSquared()).sum()
            / Sample.frames(samples));
  }

  private static Complex throughAmps(List<Sample> samples) {
    return samples.stream()
        .map(sample -> sample.through().scale((double) sample.frames()))
        .reduce(Complex.ZERO, Complex::plus)
        .scale(1.0 / Sample.frames(samples));
  }

  private static Map<Quantity, Double> noiseSds(Figures figures, Estimate estimate) {
    Map<Quantity, Double> sds = new EnumMap<>(Quantity.class);
    estimate.values().keySet().forEach(q -> sds.put(q, figures.ownSds()[Figures.indexOf(q)]));
    return sds;
  }
}
