package io.telegrapher.estimate.job;

import io.telegrapher.estimate.LineSurvey;
import io.telegrapher.estimate.network.StationSurvey;
import io.telegrapher.flink.AtEnd;
import io.telegrapher.flink.TableSink;
import io.telegrapher.flink.Work;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.storage.table.TableFile;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Sets the surveys of a network's lines against each other, and leaves its stations' faults for the
 * fit.
 */
record StationJob(NetworkPlan network) implements Serializable {
  private record Reduced(long startMicros, StationSurvey stations) implements Serializable {}

  void dataflow(StreamExecutionEnvironment flink, List<TimeRange> stretches, TableSink nothing) {
    Work.forEach(
            flink,
            "stretches",
            stretches,
            byte[].class,
            (stretch, next) -> next.emit(Exchange.bytes(reduce(stretch))))
        .keyBy(any -> "network", Types.STRING)
        .process(
            new AtEnd<>(byte[].class, (any, all) -> conclude(all)),
            TypeInformation.of(TableFile.class))
        .name("compare stations")
        .sinkTo(nothing);
  }

  private Reduced reduce(TimeRange stretch) {
    Map<String, LineSurvey> surveys = new HashMap<>();
    Function<String, LineSurvey> surveyOf =
        line -> surveys.computeIfAbsent(line, any -> network.exchange().survey(line, stretch));
    return new Reduced(
        stretch.startMicros(), StationSurvey.of(network.topology(), surveyOf, network.archive()));
  }

  private List<TableFile> conclude(List<byte[]> all) {
    List<StationSurvey> stretches =
        all.stream()
            .map(bytes -> Exchange.fromBytes(bytes, Reduced.class))
            .sorted(Comparator.comparingLong(Reduced::startMicros))
            .map(Reduced::stations)
            .toList();
    network.exchange().put(StationSurvey.faults(network.topology(), stretches));
    return List.of();
  }
}
