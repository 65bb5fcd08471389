package io.telegrapher.estimate.job;

import io.telegrapher.estimate.io.EstimateRow;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.flink.Metric;
import io.telegrapher.line.Estimate;
import io.telegrapher.phasor.FrameCounts;
import io.telegrapher.results.MatrixRow;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.study.LineSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/** Waits for all of a line's stretches, and writes its whole-archive estimate. */
final class JoinLine extends KeyedProcessFunction<String, StretchSummary, TableFile> {
  private static final long serialVersionUID = 1;

  private final FitSettings settings;
  private transient ListState<StretchSummary> arrived;
  private transient LongConsumer linesDone;

  JoinLine(FitSettings settings) {
    this.settings = settings;
  }

  @Override
  public void open(OpenContext context) {
    arrived =
        getRuntimeContext()
            .getListState(new ListStateDescriptor<>("arrived", StretchSummary.class));
    linesDone = Metric.LINES_DONE.countIn(getRuntimeContext());
  }

  @Override
  public void processElement(StretchSummary stretch, Context context, Collector<TableFile> out)
      throws Exception {
    arrived.add(stretch);
    List<StretchSummary> stretches = new ArrayList<>();
    arrived.get().forEach(stretches::add);
    if (stretches.size() == stretch.count()) {
      arrived.clear();
      stretches.sort(Comparator.comparingInt(StretchSummary::number));
      LineSpec line = settings.study().line(stretch.line());
      FitJob.isolated(line.id(), () -> join(line, stretches), out::collect)
          .ifPresent(files -> files.forEach(out::collect));
      linesDone.accept(1);
    }
  }

  private List<TableFile> join(LineSpec line, List<StretchSummary> stretches) {
    FrameCounts counts =
        stretches.stream().map(StretchSummary::counts).reduce(FrameCounts.NONE, FrameCounts::plus);
    Estimate estimate =
        counts.used() == 0
            ? settings.withoutFrames(line, counts)
            : settings
                .estimator(line)
                .join(stretches.stream().map(StretchSummary::summary).toList());
    EstimateRow row = new EstimateRow(line.id(), settings.methodOf(line), counts, estimate);
    return List.of(
        EstimateTables.LINES.file(line.id(), List.of(row)),
        EstimateTables.MATRICES.file(
            line.id(), MatrixRow.of(line, MatrixRow.ARCHIVE_SCOPE, estimate.matrices())));
  }
}
