package io.telegrapher.estimate.job;

import io.telegrapher.estimate.NetworkContext;
import io.telegrapher.estimate.StretchFit;
import io.telegrapher.estimate.WindowEstimate;
import io.telegrapher.estimate.io.ChangeRow;
import io.telegrapher.estimate.io.EstimateRow;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.estimate.io.FindingRow;
import io.telegrapher.estimate.io.FlagRow;
import io.telegrapher.estimate.io.InstrumentRow;
import io.telegrapher.estimate.io.WindowRow;
import io.telegrapher.flink.Work;
import io.telegrapher.phasor.Flag;
import io.telegrapher.phasor.FlagRuns;
import io.telegrapher.phasor.FrameCounts;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.Slot;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.results.MatrixRow;
import io.telegrapher.storage.table.Table;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.LineSpec;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs the estimator on one stretch of one line, and writes its windows and flags. */
record FitStretch(FitSettings settings, NetworkPlan network, LineAir air)
    implements Work.Worker<FitStretch.Task, StretchOutcome> {

  /**
   * One of a line's {@code count} stretches.
   *
   * @param input null if the step is kept
   */
  record Task(String line, int number, int count, FitSteps.Step step, @Nullable Input input)
      implements Serializable {

    double weight() {
      return input == null ? FitSteps.KEPT_WEIGHT : input.stretch.weight();
    }
  }

  record Input(Stretch stretch, @Nullable NetworkInput heard) implements Serializable {}

  /** Those in which each stretch of a line has a file. */
  static List<Table<?>> tables(FitSettings settings, NetworkPlan network, String line) {
    List<Table<?>> tables =
        new ArrayList<>(
            List.of(
                EstimateTables.CONSTANTS,
                EstimateTables.FLAGS,
                EstimateTables.CHANGES,
                EstimateTables.INSTRUMENTS));
    if (!network.includes(line)) {
      tables.add(EstimateTables.FINDINGS);
    }
    if (settings.matrices() == FitSettings.MatrixScope.WINDOWS) {
      tables.add(EstimateTables.MATRICES);
    }
    return tables;
  }

  @Override
  public void run(Task task, Work.Output<StretchOutcome> out) {
    Input input = task.input;
    List<TableFile> files = new ArrayList<>();
    Optional<StoredFit> fit =
        input == null
            ? Optional.of(task.step.note().read(StoredFit.class))
            : FitJob.isolated(task.line, () -> fit(input, task.step, files), files::add);
    List<StretchSummary> summaries = new ArrayList<>();
    fit.ifPresent(
        done ->
            summaries.add(
                new StretchSummary(
                    task.line, task.number, task.count, done.counts(), done.summary())));
    out.emit(new StretchOutcome(files, summaries));
  }

  private StoredFit fit(Input input, FitSteps.Step step, List<TableFile> files) {
    Stretch stretch = input.stretch;
    LineSpec line = settings.study().line(stretch.line());
    NetworkContext context =
        input.heard == null
            ? NetworkContext.beside(stretch.neighbour())
            : input.heard.context(stretch, network);
    List<Slot> slots = stretch.slots();
    StretchFit fit =
        settings
            .estimator(line, air.of(stretch, settings.outlook()), context)
            .fit(Slot.segments(slots), stretch.range());
    List<WindowRow> windows = windows(line, slots, stretch.range(), fit);
    String part = step.part();
    files.add(EstimateTables.CONSTANTS.file(line.id(), part, windows));
    files.add(EstimateTables.FLAGS.file(line.id(), part, flags(line, stretch, fit)));
    files.addAll(calibration(line, part, fit));
    List<Table<?>> tables = tables(settings, network, line.id());
    if (tables.contains(EstimateTables.FINDINGS)) {
      List<FindingRow> findings =
          fit.findings().stream().map(f -> FindingRow.of(settings.study(), line, f)).toList();
      files.add(EstimateTables.FINDINGS.file(line.id(), part, findings));
    }
    if (tables.contains(EstimateTables.MATRICES)) {
      files.add(EstimateTables.MATRICES.file(line.id(), part, matrices(line, fit)));
    }
    FrameCounts counts =
        windows.stream()
            .map(window -> window.row().counts())
            .reduce(FrameCounts.NONE, FrameCounts::plus);
    StoredFit stored = new StoredFit(counts, fit.summary(), fit.neighbour(), fit.findings());
    step.note().write(stored);
    return stored;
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
    TimeRange range = stretch.range().intersection(stretch.seen());
    List<Flag> flags = new ArrayList<>(fit.flags());
    stretch.files().stream()
        .filter(file -> file.key().days().overlaps(range))
        .forEach(file -> flags.addAll(file.flags(range)));
    return FlagRuns.joined(flags).stream().map(flag -> new FlagRow(line, flag)).toList();
  }

  private static List<TableFile> calibration(LineSpec line, String part, StretchFit fit) {
    List<ChangeRow> changes = fit.changes().stream().map(c -> new ChangeRow(line, c)).toList();
    List<InstrumentRow> instruments =
        fit.instruments().stream().map(i -> new InstrumentRow(line, i)).toList();
    return List.of(
        EstimateTables.CHANGES.file(line.id(), part, changes),
        EstimateTables.INSTRUMENTS.file(line.id(), part, instruments));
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
