package io.telegrapher.estimate.job;

import io.telegrapher.error.InputException;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.flink.Engine;
import io.telegrapher.flink.EvenKeys;
import io.telegrapher.flink.JobFailedException;
import io.telegrapher.flink.TableSink;
import io.telegrapher.flink.Work;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;

/** Fits the stored moments: stretch by stretch side by side, and then each line as a whole. */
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
    fit(settings, moments, air, engine, out);
    Map<String, SetupProblem> failures = LineFailure.collect(out.staged());
    if (!failures.isEmpty()) {
      for (Table<?> table : EstimateTables.ALL) {
        StoredTable staged = new Results(out.staged()).open(table);
        failures
            .keySet()
            .forEach(id -> staged.filesOf(id).forEach(file -> file.location().delete()));
      }
      Map<String, List<MomentFile>> failed = new LinkedHashMap<>(moments);
      failed.keySet().retainAll(failures.keySet());
      fit(settings.settingAside(failures.keySet()), failed, air, engine, out);
      LineFailure.collect(out.staged())
          .forEach(
              (id, again) -> {
                throw new JobFailedException(
                    "Counting", new IllegalStateException("line " + id + ": " + again.cause()));
              });
    }
    return failures;
  }

  /** Does a step of one line's fit, or emits its failure. That of a file is the whole job's. */
  static <T> Optional<T> isolated(String lineId, Supplier<T> step, Collector<TableFile> out) {
    try {
      return Optional.of(step.get());
    } catch (UncheckedIOException | InputException e) {
      throw e;
    } catch (RuntimeException e) {
      out.collect(LineFailure.of(lineId, "fit", e).file());
      return Optional.empty();
    }
  }

  private static void fit(
      FitSettings settings,
      Map<String, List<MomentFile>> moments,
      LineAir air,
      Engine engine,
      Publication out) {
    EvenKeys keys = new EvenKeys(engine.parallelism());
    List<Stretch> stretches = new ArrayList<>();
    moments.forEach(
        (id, files) ->
            stretches.addAll(Stretch.of(settings.study().line(id), files, settings, keys)));
    engine.run(
        "Fitting",
        out,
        flink -> dataflow(flink, stretches, settings, air, new TableSink(out.staged())));
  }

  private static void dataflow(
      StreamExecutionEnvironment flink,
      List<Stretch> stretches,
      FitSettings settings,
      LineAir air,
      TableSink tables) {
    SingleOutputStreamOperator<TableFile> windows =
        Work.forEach(flink, "stretches", stretches, Stretch.class, (task, next) -> next.emit(task))
            .keyBy(Stretch::key)
            .process(new FitStretch(settings, air))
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
