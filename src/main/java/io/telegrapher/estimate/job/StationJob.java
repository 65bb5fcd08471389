package io.telegrapher.estimate.job;

import io.telegrapher.estimate.LineSurvey;
import io.telegrapher.estimate.network.StationSurvey;
import io.telegrapher.flink.AtEnd;
import io.telegrapher.flink.TableSink;
import io.telegrapher.flink.TaskList;
import io.telegrapher.flink.Work;
import io.telegrapher.storage.Serialized;
import io.telegrapher.storage.table.TableFile;
import io.telegrapher.storage.table.WorkNote;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Sets the surveys of a network's lines against each other, and notes its stations' faults. */
record StationJob(NetworkPlan network, WorkNote faults) implements Serializable {

  /** One stretch of the network, with each line's survey of it. */
  record Task(long startMicros, Map<String, FitSteps.Step> surveys, FitSteps.Step step)
      implements Serializable {}

  private record Reduced(long startMicros, StationSurvey stations) implements Serializable {}

  void dataflow(StreamExecutionEnvironment flink, TaskList<Task> stretches, TableSink nothing) {
    Work.forEach(
            flink,
            "stretches",
            stretches,
            byte[].class,
            (task, next) ->
                next.emit(Serialized.bytesOf(new Reduced(task.startMicros, reduce(task)))))
        .keyBy(any -> "network", Types.STRING)
        .process(
            new AtEnd<>(byte[].class, (any, all) -> conclude(all)),
            TypeInformation.of(TableFile.class))
        .name("compare stations")
        .sinkTo(nothing);
  }

  private StationSurvey reduce(Task task) {
    if (task.step.isKept()) {
      return task.step.note().read(StationSurvey.class);
    }
    Map<String, LineSurvey> surveys = new HashMap<>();
    Function<String, LineSurvey> surveyOf =
        line -> surveys.computeIfAbsent(line, any -> SurveyStretch.read(task.surveys.get(line)));
    StationSurvey stations = StationSurvey.of(network.topology(), surveyOf, network.archive());
    task.step.note().write(stations);
    return stations;
  }

  private List<TableFile> conclude(List<byte[]> all) {
    List<StationSurvey> stretches =
        all.stream()
            .map(bytes -> Serialized.read(bytes, Reduced.class))
            .sorted(Comparator.comparingLong(Reduced::startMicros))
            .map(Reduced::stations)
            .toList();
    faults.write(StationSurvey.faults(network.topology(), stretches));
    return List.of();
  }
}
