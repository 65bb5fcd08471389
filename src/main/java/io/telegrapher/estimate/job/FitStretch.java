package io.telegrapher.estimate.job;

import io.telegrapher.estimate.StretchFit;
import io.telegrapher.estimate.WindowEstimate;
import io.telegrapher.estimate.io.ChangeRow;
import io.telegrapher.estimate.io.EstimateRow;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.estimate.io.FindingRow;
import io.telegrapher.estimate.io.FlagRow;
import io.telegrapher.estimate.io.InstrumentRow;
import io.telegrapher.estimate.io.WindowRow;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagRuns;
import io.telegrapher.phasor.FrameCounts;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Slot;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.results.MatrixRow;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.LineSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** Runs the estimator on one stretch of one line, and writes its windows and flags. */
final class FitStretch extends KeyedProcessFunction<Integer, Stretch, TableFile> {
  static final OutputTag<StretchSummary> SUMMARIES =
      new OutputTag<>("summaries", TypeInformation.of(StretchSummary.class));

  private static final long serialVersionUID = 1;

  private final FitSettings settings;
  private final NetworkPlan network;
  private final LineAir air;

  FitStretch(FitSettings settings, NetworkPlan network, LineAir air) {
    this.network = network;
    this.settings = settings;
    this.air = air;
  }

  @Override
  public void processElement(Stretch stretch, Context context, Collector<TableFile> out) {
    FitJob.isolated(stretch.line(), () -> fit(stretch), out::collect)
        .ifPresent(
            fitted -> {
              fitted.files().forEach(out::collect);
              context.output(SUMMARIES, fitted.summary());
            });
  }

  private record Fitted(List<TableFile> files, StretchSummary summary) {}

  private Fitted fit(Stretch stretch) {
    LineSpec line = settings.study().line(stretch.line());
    TimeRange seen = stretch.seen(settings);
    List<Slot> slots = stretch.slots(seen);
    StretchFit fit =
        settings
            .estimator(line, air.of(line, settings.outlook()), network.context(stretch, seen))
            .fit(Slot.segments(slots), stretch.range());

    List<WindowRow> windows = windows(line, slots, stretch.range(), fit);
    List<TableFile> files = new ArrayList<>(calibration(line, stretch, fit));
    if (network.includes(line.id())) {
      network.exchange().put(stretch, new Exchange.Fitted(fit.neighbour(), fit.findings()));
    } else {
      List<FindingRow> findings =
          fit.findings().stream().map(f -> FindingRow.of(settings.study(), line, f)).toList();
      files.add(EstimateTables.FINDINGS.file(line.id(), stretch.part(), findings));
    }
    files.add(EstimateTables.CONSTANTS.file(line.id(), stretch.part(), windows));
    files.add(EstimateTables.FLAGS.file(line.id(), stretch.part(), flags(line, stretch, fit)));
    if (settings.matrices() == FitSettings.MatrixScope.WINDOWS) {
      files.add(EstimateTables.MATRICES.file(line.id(), stretch.part(), matrices(line, fit)));
    }
    FrameCounts counts =
        windows.stream()
            .map(window -> window.row().counts())
            .reduce(FrameCounts.NONE, FrameCounts::plus);
    return new Fitted(
        files,
        new StretchSummary(line.id(), stretch.number(), stretch.count(), counts, fit.summary()));
  }

  private List<WindowRow> windows(
      LineSpec line, List<Slot> slots, TimeRange range, StretchFit fit) {
    Map<Long, FrameCounts> countsByStart = new TreeMap<>();
    for (Slot slot : slots) {
      if (range.encloses(slot.range())) {
        long start = windowAt(slot.range().startMicros()).startMicros();
        countsByStart.merge(start, slot.counts(), FrameCounts::plus);
      }
    }
    Map<Long, WindowEstimate> fitted =
        fit.windows().stream().collect(Collectors.toMap(WindowEstimate::startMicros, w -> w));
    List<WindowRow> rows = new ArrayList<>();
    countsByStart.forEach(
        (start, counts) -> {
          WindowEstimate window =
              fitted.getOrDefault(
                  start, new WindowEstimate(start, 0, settings.withoutFrames(line, counts)));
          FrameCounts used = counts.withUsed(window.framesUsed());
          EstimateRow row =
              new EstimateRow(line.id(), settings.methodOf(line), used, window.estimate());
          rows.add(new WindowRow(windowAt(start), row, settings.outlook(), window.detail()));
        });
    return rows;
  }

  private List<FlagRow> flags(LineSpec line, Stretch stretch, StretchFit fit) {
    TimeRange range = stretch.range().intersection(settings.range());
    List<Flag> flags = new ArrayList<>(fit.flags());
    stretch.files().stream()
        .filter(file -> file.key().days().overlaps(range))
        .forEach(file -> flags.addAll(file.flags(range)));
    return FlagRuns.joined(flags).stream().map(flag -> new FlagRow(line, flag)).toList();
  }

  private List<TableFile> calibration(LineSpec line, Stretch stretch, StretchFit fit) {
    List<ChangeRow> changes = fit.changes().stream().map(c -> new ChangeRow(line, c)).toList();
    List<InstrumentRow> instruments =
        fit.instruments().stream().map(i -> new InstrumentRow(line, i)).toList();
    return List.of(
        EstimateTables.CHANGES.file(line.id(), stretch.part(), changes),
        EstimateTables.INSTRUMENTS.file(line.id(), stretch.part(), instruments));
  }

  private static List<MatrixRow> matrices(LineSpec line, StretchFit fit) {
    List<MatrixRow> rows = new ArrayList<>();
    for (WindowEstimate window : fit.windows()) {
      String scope = Micros.toInstant(window.startMicros()).toString();
      rows.addAll(MatrixRow.of(line, scope, window.estimate().matrices()));
    }
    return rows;
  }

  private TimeRange windowAt(long micros) {
    return TimeRange.aligned(micros, settings.windowMicros());
  }
}
