package io.telegrapher.flink;

import io.telegrapher.error.InputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.apache.flink.api.common.accumulators.DoubleCounter;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.lib.NumberSequenceSource;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;

/**
 * A job's source: a planned list of tasks, handed to whichever slot is free. Checkpoints record
 * which are done. There are no watermarks, which over a backlog of files would drop rows silently.
 */
public final class Work {
  static final String SHARE_DONE = "share done";

  private Work() {}

  /** Does one task. After a crash it may be done again, and must then give the same output. */
  @FunctionalInterface
  public interface Worker<T, O> extends Serializable {
    void run(T task, Output<O> out);
  }

  /** Takes what a worker makes. */
  public interface Output<O> {
    void emit(O record);

    /** Counts frames read, for the progress bar and Flink's metrics. */
    void countFrames(long frames);

    /** Counts frames that were kept out of the fit, for Flink's metrics. */
    void countFlagged(long frames);
  }

  /** The output of all tasks. Its type must be one that Flink can serialize without Kryo. */
  public static <T extends Serializable, O> DataStream<O> forEach(
      StreamExecutionEnvironment flink,
      String name,
      List<T> tasks,
      Class<O> outputType,
      Worker<T, O> worker) {
    return flink
        .fromSource(new TaskNumbers(tasks.size()), WatermarkStrategy.noWatermarks(), "plan")
        .flatMap(new Running<>(new ArrayList<>(tasks), worker), TypeInformation.of(outputType))
        .name(name);
  }

  /** One split to a task, where Flink's own source would fix each slot's share in advance. */
  private static final class TaskNumbers extends NumberSequenceSource {
    private static final long serialVersionUID = 1;

    TaskNumbers(int tasks) {
      // The range cannot be empty, so it has one number that is no task.
      super(0, tasks);
    }

    @Override
    protected List<NumberSequenceSplit> splitNumberRange(long from, long to, int slots) {
      return LongStream.rangeClosed(from, to)
          .mapToObj(task -> new NumberSequenceSplit(String.valueOf(task), task, task))
          .toList();
    }
  }

  private static final class Running<T, O> extends RichFlatMapFunction<Long, O> {
    private static final long serialVersionUID = 1;

    private final List<T> tasks;
    private final Worker<T, O> worker;
    private final DoubleCounter shareDone = new DoubleCounter();
    private transient LongConsumer framesRead;
    private transient LongConsumer framesFlagged;

    Running(List<T> tasks, Worker<T, O> worker) {
      this.tasks = tasks;
      this.worker = worker;
    }

    @Override
    public void open(OpenContext context) {
      getRuntimeContext().addAccumulator(SHARE_DONE, shareDone);
      framesRead = Metric.FRAMES_READ.countIn(getRuntimeContext());
      framesFlagged = Metric.FRAMES_FLAGGED.countIn(getRuntimeContext());
    }

    @Override
    public void flatMap(Long number, Collector<O> collector) {
      if (number == tasks.size()) {
        return;
      }
      try {
        worker.run(tasks.get(number.intValue()), outputTo(collector));
      } catch (InputException e) {
        throw new SuppressRestartsException(e);
      }
      shareDone.add(1.0 / tasks.size());
    }

    private Output<O> outputTo(Collector<O> collector) {
      return new Output<>() {
        @Override
        public void emit(O record) {
          collector.collect(record);
        }

        @Override
        public void countFrames(long count) {
          framesRead.accept(count);
        }

        @Override
        public void countFlagged(long count) {
          framesFlagged.accept(count);
        }
      };
    }
  }
}
