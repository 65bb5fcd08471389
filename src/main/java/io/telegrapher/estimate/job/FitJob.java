package io.telegrapher.estimate.job;

import io.telegrapher.error.InputException;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.estimate.network.StationFaults;
import io.telegrapher.flink.Engine;
import io.telegrapher.flink.JobFailedException;
import io.telegrapher.flink.TableSink;
import io.telegrapher.flink.TaskList;
import io.telegrapher.flink.Work;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.moments.MomentFile;
import io.telegrapher.pmu.job.LineFailure;
import io.telegrapher.pmu.setup.SetupProblem;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Results;
import io.telegrapher.storage.table.StoredTable;
import io.telegrapher.storage.table.Table;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.storage.table.WorkNote;
import io.telegrapher.study.Study;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Fits the stored moments: stretch by stretch side by side, and then each line as a whole. The
 * lines of a network are surveyed before, for what they can tell each other. A step that an earlier
 * run has done on the same input is kept.
 */
final class FitJob {
  private final Map<String, List<MomentFile>> moments;
  private final LineAir air;
  private final Engine engine;
  private final Publication out;
  private final TableSink tables;
  private final Map<String, Map<TimeRange, FitSteps.Step>> surveys = new HashMap<>();
  private final Map<String, List<FitSteps.Step>> fits = new HashMap<>();
  private StationFaults faults = StationFaults.NONE;

  /** Takes the moments of the lines to fit, by id. */
  FitJob(Map<String, List<MomentFile>> moments, LineAir air, Engine engine, Publication out) {
    this.moments = moments;
    this.air = air;
    this.engine = engine;
    this.out = out;
    tables = new TableSink(out.staged());
  }

  /**
   * Stages the result tables. A line whose fit fails anywhere is staged as set aside, and its
   * failure is returned.
   */
  Map<String, SetupProblem> run(FitSettings settings) {
    NetworkPlan network = NetworkPlan.of(settings, moments);
    if (!network.surveyed().isEmpty()) {
      survey(settings, network);
      compare(settings, network);
    }
    Map<String, SetupProblem> failures = fit(moments.keySet(), settings, network);
    NetworkPlan fitted = network.without(failures.keySet());
    if (!failures.isEmpty()) {
      setAside(failures.keySet(), settings, fitted);
    }
    if (!fitted.topology().links().isEmpty()) {
      merge(settings.study(), fitted);
    }
    return failures;
  }

  /** For the manifest. */
  Map<String, Long> counts() {
    Map<Boolean, Long> byKept =
        fits.values().stream()
            .flatMap(List::stream)
            .collect(Collectors.partitioningBy(FitSteps.Step::isKept, Collectors.counting()));
    return Map.of(
        "stretches_kept", byKept.getOrDefault(true, 0L),
        "stretches_fitted", byKept.getOrDefault(false, 0L));
  }

  /** Does a step of one line's fit, or emits its failure. That of a file is the whole job's. */
  static <T> Optional<T> isolated(String lineId, Supplier<T> step, Consumer<TableFile> out) {
    try {
      return Optional.of(step.get());
    } catch (UncheckedIOException | InputException e) {
      throw e;
    } catch (RuntimeException e) {
      out.accept(LineFailure.of(lineId, "fit", e).file());
      return Optional.empty();
    }
  }

  private void survey(FitSettings settings, NetworkPlan network) {
    FitSteps steps = new FitSteps(settings, air, out.kept());
    List<SurveyStretch.Task> tasks = new ArrayList<>();
    for (String line : moments.keySet().stream().filter(network.surveyed()::contains).toList()) {
      for (Stretch stretch : Stretch.of(settings.study().line(line), moments, settings, network)) {
        FitSteps.Step step = steps.survey(stretch);
        surveys.computeIfAbsent(line, any -> new LinkedHashMap<>()).put(stretch.range(), step);
        if (!step.isKept()) {
          tasks.add(new SurveyStretch.Task(stretch, step));
        }
      }
    }
    if (!tasks.isEmpty()) {
      TaskList<SurveyStretch.Task> planned =
          TaskList.stored(
              out, SurveyStretch.Task.class, tasks.stream(), task -> task.stretch().weight());
      SurveyStretch worker = new SurveyStretch(settings, air);
      engine.run(
          "Surveying the network",
          out,
          flink ->
              Work.forEach(flink, "stretches", planned, TableFile.class, worker).sinkTo(tables));
    }
  }

  private void compare(FitSettings settings, NetworkPlan network) {
    FitSteps steps = new FitSteps(settings, air, out.kept());
    Map<Long, Map<String, FitSteps.Step>> byStart = new TreeMap<>();
    surveys.forEach(
        (line, own) ->
            own.forEach(
                (range, step) ->
                    byStart
                        .computeIfAbsent(range.startMicros(), any -> new HashMap<>())
                        .put(line, step)));
    TaskList<StationJob.Task> tasks =
        TaskList.stored(
            out,
            StationJob.Task.class,
            byStart.entrySet().stream()
                .map(
                    stretch ->
                        new StationJob.Task(
                            stretch.getKey(),
                            stretch.getValue(),
                            steps.comparison(network, stretch.getValue()))),
            task -> task.step().isKept() ? FitSteps.KEPT_WEIGHT : 1);
    StationJob job = new StationJob(network, new WorkNote(out.scratch().child("faults")));
    engine.run("Comparing stations", out, flink -> job.dataflow(flink, tasks, tables));
    faults = job.faults().read(StationFaults.class);
  }

  /** Gives the lines that failed. */
  private Map<String, SetupProblem> fit(
      Set<String> lines, FitSettings settings, NetworkPlan network) {
    FitSteps steps = new FitSteps(settings, air, out.kept());
    TaskList<FitStretch.Task> tasks =
        TaskList.stored(
            out,
            FitStretch.Task.class,
            lines.stream()
                .flatMap(
                    id ->
                        tasks(
                            Stretch.of(settings.study().line(id), moments, settings, network),
                            steps,
                            network)
                            .stream()),
            FitStretch.Task::weight);
    FitStretch worker = new FitStretch(settings, network, air);
    engine.run("Fitting", out, flink -> dataflow(flink, tasks, worker, tables));
    return LineFailure.collect(out.staged());
  }

  /** Of all the stretches of one line. */
  private List<FitStretch.Task> tasks(
      List<Stretch> stretches, FitSteps steps, NetworkPlan network) {
    List<FitStretch.Task> tasks = new ArrayList<>();
    for (Stretch stretch : stretches) {
      String line = stretch.line();
      NetworkInput heard =
          network.includes(line) && network.surveyed().contains(line)
              ? NetworkInput.of(stretch, network, surveys, faults)
              : null;
      FitSteps.Step step = steps.fit(stretch, network, heard);
      fits.computeIfAbsent(line, any -> new ArrayList<>()).add(step);
      FitStretch.Input input = step.isKept() ? null : new FitStretch.Input(stretch, heard);
      tasks.add(new FitStretch.Task(line, stretch.number(), stretches.size(), step, input));
    }
    return tasks;
  }

  private static void dataflow(
      StreamExecutionEnvironment flink,
      TaskList<FitStretch.Task> stretches,
      FitStretch fit,
      TableSink tables) {
    DataStream<StretchOutcome> outcomes =
        Work.forEach(flink, "fit stretch", stretches, StretchOutcome.class, fit);
    outcomes
        .<TableFile>flatMap((outcome, next) -> outcome.files().forEach(next::collect))
        .returns(TableFile.class)
        .name("windows")
        .sinkTo(tables);
    outcomes
        .<StretchSummary>flatMap((outcome, next) -> outcome.summaries().forEach(next::collect))
        .returns(StretchSummary.class)
        .name("summaries")
        .keyBy(StretchSummary::line)
        .process(new JoinLine(fit.settings()))
        .name("join line")
        .sinkTo(tables);
  }

  /** Replaces whatever some lines have staged or kept by rows that only count their frames. */
  private void setAside(Set<String> lines, FitSettings settings, NetworkPlan network) {
    for (Table<?> table : EstimateTables.ALL) {
      StoredTable staged = new Results(out.staged()).open(table);
      for (String id : lines) {
        staged.filesOf(id).forEach(file -> file.location().delete());
        out.kept().drop(table, id);
      }
    }
    fits.keySet().removeAll(lines);
    fit(lines, settings.settingAside(lines), network)
        .forEach(
            (id, again) -> {
              throw new JobFailedException(
                  "Counting", new IllegalStateException("line " + id + ": " + again.cause()));
            });
  }

  private void merge(Study study, NetworkPlan network) {
    Map<String, List<WorkNote>> notes = new HashMap<>();
    fits.forEach((line, own) -> notes.put(line, own.stream().map(FitSteps.Step::note).toList()));
    TaskList<NetworkTables.Task> task =
        TaskList.stored(
            out,
            NetworkTables.Task.class,
            Stream.of(new NetworkTables.Task(notes, faults)),
            any -> 1);
    NetworkTables worker = new NetworkTables(study, network);
    engine.run(
        "Merging findings",
        out,
        flink -> Work.forEach(flink, "network", task, TableFile.class, worker).sinkTo(tables));
  }
}
