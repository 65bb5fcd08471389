package io.telegrapher.estimate.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.estimate.network.StationFaults;
import io.telegrapher.estimate.network.Topology;
import io.telegrapher.thermal.io.StoredReadings;
import io.telegrapher.weather.io.LineStations;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A component that few studies fill must not be the one that a key cannot hold. */
class KeyTypesTest {
  private static final Set<Class<?>> PLAIN =
      Set.of(
          double.class,
          long.class,
          int.class,
          boolean.class,
          Double.class,
          Long.class,
          Integer.class,
          Boolean.class,
          String.class);

  @Test
  void everyPartOfAKeyHasAFingerprint() {
    assertThat(
            leavesOf(
                Topology.Link.class,
                StationFaults.class,
                LineStations.class,
                StoredReadings.Run.class))
        .isNotEmpty()
        .allMatch(type -> PLAIN.contains(type) || type.isEnum());
  }

  private static Set<Class<?>> leavesOf(Type... roots) {
    Set<Type> seen = new HashSet<>();
    Set<Class<?>> leaves = new HashSet<>();
    for (Deque<Type> open = new ArrayDeque<>(List.of(roots)); !open.isEmpty(); ) {
      Type next = open.pop();
      if (!seen.add(next)) {
        continue;
      }
      if (next instanceof ParameterizedType generic) {
        assertThat(generic.getRawType()).isIn(List.class, Map.class, NavigableMap.class);
        open.addAll(List.of(generic.getActualTypeArguments()));
      } else if (next instanceof Class<?> type && type.isRecord()) {
        Stream.of(type.getRecordComponents())
            .map(RecordComponent::getGenericType)
            .forEach(open::add);
      } else {
        leaves.add((Class<?>) next);
      }
    }
    return leaves;
  }
}
