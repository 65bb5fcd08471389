package io.telegrapher.flink;

import io.telegrapher.storage.Location;
import io.telegrapher.storage.Serialized;
import io.telegrapher.storage.table.Publication;
import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A job's tasks by number, each with its share of the work. */
public interface TaskList<T extends Serializable> extends Serializable {

  int size();

  T get(int number);

  double share(int number);

  /** Tasks of equal weight that travel with their job, so that every slot holds them all. */
  static <T extends Serializable> TaskList<T> of(List<T> tasks) {
    return new Held<>(new ArrayList<>(tasks));
  }

  /**
   * Tasks that go to a file as they are made, and of which a slot holds one at a time.
   *
   * @param weight in proportion to the time that a task will take; positive
   */
  static <T extends Serializable> TaskList<T> stored(
      Publication out, Class<T> type, Stream<T> tasks, ToDoubleFunction<T> weight) {
    Location file = out.scratch().child("tasks-" + UUID.randomUUID());
    LongStream.Builder offsets = LongStream.builder().add(0);
    DoubleStream.Builder weights = DoubleStream.builder();
    file.write(
        unbuffered -> {
          OutputStream buffered = new BufferedOutputStream(unbuffered);
          long offset = 0;
          for (Iterator<T> next = tasks.iterator(); next.hasNext(); ) {
            T task = next.next();
            byte[] bytes = Serialized.bytesOf(task);
            buffered.write(bytes);
            offset += bytes.length;
            offsets.add(offset);
            weights.add(weight.applyAsDouble(task));
          }
          buffered.flush();
        });
    double[] all = weights.build().toArray();
    return new Stored<>(file, type, offsets.build().toArray(), all, Arrays.stream(all).sum());
  }

  /** See {@link #of}. */
  record Held<T extends Serializable>(List<T> tasks) implements TaskList<T> {
    @Override
    public int size() {
      return tasks.size();
    }

    @Override
    public T get(int number) {
      return tasks.get(number);
    }

    @Override
    public double share(int number) {
      return 1.0 / tasks.size();
    }
  }

  /** See {@link #stored}. */
  record Stored<T extends Serializable>(
      Location file, Class<T> type, long[] offsets, double[] weights, double totalWeight)
      implements TaskList<T> {
    @Override
    public int size() {
      return weights.length;
    }

    @Override
    public T get(int number) {
      int length = Math.toIntExact(offsets[number + 1] - offsets[number]);
      return Serialized.read(file.read(offsets[number], length), type);
    }

    @Override
    public double share(int number) {
      return weights[number] / totalWeight;
    }
  }
}
