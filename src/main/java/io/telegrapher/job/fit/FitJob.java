package io.telegrapher.job.fit;

import io.telegrapher.job.Engine;
import io.telegrapher.job.EvenKeys;
import io.telegrapher.job.TableSink;
import io.telegrapher.job.Work;
import io.telegrapher.lake.moments.MomentFile;
import io.telegrapher.lake.table.Publication;
import io.telegrapher.lake.table.TableFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Fits the stored moments: stretch by stretch side by side, and then each line as a whole. */
public final class FitJob {
  private FitJob() {}

  /** Stages the result tables for the lines whose moments are given by id. */
  public static void run(
      FitSettings settings, Map<String, List<MomentFile>> moments, Engine engine, Publication out) {
    EvenKeys keys = new EvenKeys(engine.parallelism());
    List<Stretch> stretches = new ArrayList<>();
    moments.forEach(
        (id, files) ->
            stretches.addAll(Stretch.of(settings.study().line(id), files, settings, keys)));
    engine.run(
        "Fitting", out, flink -> dataflow(flink, stretches, settings, new TableSink(out.staged())));
  }

  private static void dataflow(
      StreamExecutionEnvironment flink,
      List<Stretch> stretches,
      FitSettings settings,
      TableSink tables) {
    SingleOutputStreamOperator<TableFile> windows =
        Work.forEach(flink, "stretches", stretches, Stretch.class, (task, next) -> next.emit(task))
            .keyBy(Stretch::key)
            .process(new FitStretch(settings))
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
