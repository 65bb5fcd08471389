package io.telegrapher.estimate.job;

import io.telegrapher.error.InputException;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.flink.Engine;
import io.telegrapher.flink.EvenKeys;
import io.telegrapher.flink.JobFailedException;
import io.telegrapher.flink.TableSink;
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
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Fits the stored moments: stretch by stretch side by side, and then each line as a whole. The
 * lines of a network are surveyed before, for what they can tell each other.
 */
final class FitJob {
  private FitJob() {}

  /**
   * Stages the result tables for the lines whose moments are given by id. A line whose fit fails
   * anywhere is staged as set aside, and its failure is returned.
   */
  static Map<String, SetupProblem> run(
      FitSettings settings,
      Map<String, List<MomentFile>> moments,
      LineAir air,
      Engine engine,
      Publication out) {
    NetworkPlan network = NetworkPlan.of(settings, moments, out.scratch());
    List<Stretch> stretches = stretches(settings, moments, network, engine);
    List<Stretch> surveyed =
        stretches.stream().filter(one -> network.surveyed().contains(one.line())).toList();
    TableSink tables = new TableSink(out.staged());
    if (!surveyed.isEmpty()) {
      engine.run(
          "Surveying the network",
          out,
          flink ->
              Work.forEach(
                      flink,
                      "stretches",
                      surveyed,
                      TableFile.class,
                      new SurveyStretch(settings, network, air))
                  .sinkTo(tables));
      engine.run(
          "Comparing stations",
          out,
          flink -> new StationJob(network).dataflow(flink, ranges(surveyed, network), tables));
    }
    engine.run(
        "Fitting",
        out,
        flink ->
            dataflow(flink, stretches, new FitStretch(settings, network, air), settings, tables));
    Map<String, SetupProblem> failures = LineFailure.collect(out.staged());
    NetworkPlan fitted = network.without(failures.keySet());
    if (!failures.isEmpty()) {
      Map<String, List<MomentFile>> failed = new LinkedHashMap<>(moments);
      failed.keySet().retainAll(failures.keySet());
      setAside(settings.settingAside(failures.keySet()), failed, fitted, air, engine, out);
    }
    if (!fitted.topology().links().isEmpty()) {
      List<NetworkTables.Task> task = List.of(new NetworkTables.Task(ranges(stretches, fitted)));
      engine.run(
          "Merging findings",
          out,
          flink ->
              Work.forEach(
                      flink,
                      "network",
                      task,
                      TableFile.class,
                      new NetworkTables(settings.study(), fitted))
                  .sinkTo(tables));
    }
    return failures;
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

  /** Replaces whatever some lines have staged by rows that only count their frames. */
  private static void setAside(
      FitSettings settings,
      Map<String, List<MomentFile>> failed,
      NetworkPlan network,
      LineAir air,
      Engine engine,
      Publication out) {
    for (Table<?> table : EstimateTables.ALL) {
      StoredTable staged = new Results(out.staged()).open(table);
      failed.keySet().forEach(id -> staged.filesOf(id).forEach(file -> file.location().delete()));
    }
    List<Stretch> stretches = stretches(settings, failed, network, engine);
    engine.run(
        "Fitting",
        out,
        flink ->
            dataflow(
                flink,
                stretches,
                new FitStretch(settings, network, air),
                settings,
                new TableSink(out.staged())));
    LineFailure.collect(out.staged())
        .forEach(
            (id, again) -> {
              throw new JobFailedException(
                  "Counting", new IllegalStateException("line " + id + ": " + again.cause()));
            });
  }

  /** Those of a network's stretches, in time order. */
  private static List<TimeRange> ranges(List<Stretch> stretches, NetworkPlan network) {
    return stretches.stream()
        .filter(stretch -> network.includes(stretch.line()))
        .map(Stretch::range)
        .distinct()
        .sorted(Comparator.comparingLong(TimeRange::startMicros))
        .toList();
  }

  private static List<Stretch> stretches(
      FitSettings settings,
      Map<String, List<MomentFile>> moments,
      NetworkPlan network,
      Engine engine) {
    EvenKeys keys = new EvenKeys(engine.parallelism());
    List<Stretch> stretches = new ArrayList<>();
    moments.forEach(
        (id, files) ->
            stretches.addAll(
                Stretch.of(settings.study().line(id), files, settings, network, keys)));
    return stretches;
  }

  private static void dataflow(
      StreamExecutionEnvironment flink,
      List<Stretch> stretches,
      FitStretch fit,
      FitSettings settings,
      TableSink tables) {
    SingleOutputStreamOperator<TableFile> windows =
        Work.forEach(flink, "stretches", stretches, Stretch.class, (task, next) -> next.emit(task))
            .keyBy(Stretch::key)
            .process(fit)
            .name("fit stretch");
    windows.sinkTo(tables);
    windows
        .getSideOutput(FitStretch.SUMMARIES)
        .keyBy(StretchSummary::line)
        .process(new JoinLine(settings))
        .name("join line")
        .sinkTo(tables);
  }
}
