package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.Change;
import io.telegrapher.estimate.Quantity;
import io.telegrapher.estimate.Value;
import io.telegrapher.estimate.calibrated.fit.Calibration;
import io.telegrapher.estimate.calibrated.model.Block;
import io.telegrapher.estimate.calibrated.model.Sample;
import io.telegrapher.estimate.calibrated.triage.Finding;
import io.telegrapher.estimate.calibrated.triage.Regime;
import io.telegrapher.estimate.calibrated.triage.Triage;
import io.telegrapher.estimate.calibrated.values.Constants;
import io.telegrapher.estimate.calibrated.values.Figures;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.FlagKind;
import io.telegrapher.phasor.Port;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says what stepped wherever one regime gives way to another. */
final class Changes {
  private static final double CLEAR_SDS = 4;
  private static final double SMALLEST_PERCENT = 0.1;

  /** Two regimes' mean temperatures differ anyway, the more so if one is short. */
  private static final double SMALLEST_RESISTANCE_PERCENT = 3;

  private static final double SMALLEST_RESISTANCE_PERCENT_BESIDE_OTHERS = 15;

  private final Map<Regime, Figures> figures = new HashMap<>();

  private Changes() {}

  /** The changes among all the samples of a triage, in time order. */
  static List<Change> of(Triage triage, List<Sample> samples) {
    Map<Sample, Regime> regimes = new HashMap<>();
    triage.regimes().forEach(regime -> regime.samples().forEach(s -> regimes.put(s, regime)));
    List<Change> changes = new ArrayList<>(lastingRatioSteps(triage, samples));
    Changes steps = new Changes();
    Regime before = null;
    for (Sample sample : samples) {
      Regime after = regimes.getOrDefault(sample, before);
      if (before != null && after != null && !after.equals(before)) {
        changes.addAll(steps.between(before, after, sample));
      }
      before = after;
    }
    changes.sort(Comparator.comparingLong(Change::micros));
    return changes;
  }

  /** A transformer that leaves its class for good, or that was outside it until mended. */
  private static List<Change> lastingRatioSteps(Triage triage, List<Sample> samples) {
    int first = 0;
    int end = samples.size();
    while (first < end && triage.faults().containsKey(samples.get(first))) {
      first++;
    }
    while (end > first && triage.faults().containsKey(samples.get(end - 1))) {
      end--;
    }
    List<Change> changes = new ArrayList<>();
    if (first < end && first > 0 && Regime.isLong(samples.subList(0, first))) {
      ratioStep(triage, samples.get(first - 1), samples.get(first), -1).ifPresent(changes::add);
    }
    if (end < samples.size() && Regime.isLong(samples.subList(end, samples.size()))) {
      ratioStep(triage, samples.get(end), samples.get(end), 1).ifPresent(changes::add);
    }
    return changes;
  }

  private static Optional<Change> ratioStep(Triage triage, Sample faulty, Sample after, int sign) {
    return Optional.ofNullable(triage.faults().get(faulty))
        .filter(finding -> finding.fault() == FlagKind.RATIO_STEP)
        .map(
            finding ->
                new Change(
                    after.segment().firstMicros(),
                    Change.Kind.TRANSFORMER,
                    finding.end(),
                    finding.channel(),
                    new Value(100 * Math.expm1(sign * finding.logGain().re()), null),
                    new Value(1e3 * sign * finding.logGain().im(), null)));
  }

  private List<Change> between(Regime before, Regime after, Sample first) {
    List<Change> changes = new ArrayList<>();
    for (int pair : before.calibration().changedPairs(after.calibration())) {
      changes.add(ofTransformer(before, after, pair, first));
    }
    long micros = first.segment().firstMicros();
    Steps steps = new Steps(figures(before), figures(after), micros, changes.isEmpty() ? 1 : 0);
    steps.of(Quantity.X1_OHM, Change.Kind.REACTANCE, SMALLEST_PERCENT).ifPresent(changes::add);
    steps.of(Quantity.B1_US, Change.Kind.SUSCEPTANCE, SMALLEST_PERCENT).ifPresent(changes::add);
    double smallest =
        changes.isEmpty() ? SMALLEST_RESISTANCE_PERCENT : SMALLEST_RESISTANCE_PERCENT_BESIDE_OTHERS;
    steps.of(Quantity.R1_OHM, Change.Kind.RESISTANCE, smallest).ifPresent(changes::add);
    return changes;
  }

  private Figures figures(Regime regime) {
    return figures.computeIfAbsent(regime, r -> new Constants(r.calibration()).figures());
  }

  /**
   * The step is that of the receiving end's gain over the sending end's, unless the end is known.
   */
  private static Change ofTransformer(Regime before, Regime after, int pair, Sample first) {
    String channel =
        Port.channelName(pair, before.calibration().relation().balances().conductors());
    End end =
        before
            .explain(after, first)
            .filter(f -> channel.equals(f.channel()))
            .map(Finding::end)
            .orElse(null);
    int sign = end == End.SENDING ? -1 : 1;
    return new Change(
        first.segment().firstMicros(),
        Change.Kind.TRANSFORMER,
        end,
        channel,
        step(before.calibration(), after.calibration(), Block.RATIO, pair, sign * 100),
        step(before.calibration(), after.calibration(), Block.PHASE, pair, sign * 1000));
  }

  private static Value step(Calibration before, Calibration after, Block part, int pair, int unit) {
    double[] mismatch = before.relation().unknowns().mismatch(part, pair);
    return new Value(
        unit * (after.value(mismatch) - before.value(mismatch)),
        Math.abs(unit) * before.differenceSd(after, mismatch));
  }

  /**
   * The steps of the line's own values.
   *
   * @param correlation of the errors owed to the prior: 1 behind the same transformers, else 0
   */
  private record Steps(Figures before, Figures after, long micros, double correlation) {

    Optional<Change> of(Quantity quantity, Change.Kind kind, double smallestPercent) {
      int index = Figures.indexOf(quantity);
      double ratio = after.values()[index] / before.values()[index];
      double sharedBefore = before.sharedSds()[index] * Math.abs(ratio);
      double variance =
          Math.pow(before.sd(index) * ratio, 2)
              + Math.pow(after.sd(index), 2)
              - 2 * correlation * sharedBefore * after.sharedSds()[index];
      double percent = 100 * (ratio - 1);
      double sd = 100 * Math.sqrt(Math.max(0, variance)) / Math.abs(before.values()[index]);
      return Math.abs(percent) > Math.max(smallestPercent, CLEAR_SDS * sd)
          ? Optional.of(new Change(micros, kind, null, null, new Value(percent, sd), null))
          : Optional.empty();
    }
  }
}
