package io.telegrapher.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.report.NetworkLayout.Corridor;
import io.telegrapher.report.NetworkLayout.Point;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetworkLayoutTest {

  /** The draws hold parallel circuits, lines within one station, hubs and several pieces. */
  @Test
  void anyNetworkHasItsStationsApartAndTheSamePlacesAgain() {
    Random random = new Random(3);
    for (int run = 0; run < 30; run++) {
      int stations = 1 + random.nextInt(40);
      List<Corridor> corridors =
          IntStream.range(0, 1 + random.nextInt(60))
              .mapToObj(
                  k ->
                      corridor(
                          random.nextInt(stations), random.nextInt(1 + random.nextInt(stations))))
              .toList();

      Map<String, Point> places = NetworkLayout.of(corridors);

      assertThat(places).isEqualTo(NetworkLayout.of(corridors));
      corridors.forEach(
          corridor -> assertThat(places).containsKeys(corridor.from(), corridor.to()));
      List<Point> all = List.copyOf(places.values());
      for (int k = 0; k < all.size(); k++) {
        Point one = all.get(k);
        assertThat(Math.min(one.x(), one.y())).isNotNegative();
        assertThat(all.subList(0, k))
            .allMatch(
                other ->
                    Math.hypot(one.x() - other.x(), one.y() - other.y())
                        > 0.999 * StressLayout.LEAST_DISTANCE);
      }
    }
  }

  @Test
  void aLatticeAndARingHaveNoLinesThatCross() {
    List<Corridor> corridors = new ArrayList<>();
    for (int k = 0; k < 48; k++) {
      if (k % 8 > 0) {
        corridors.add(corridor(k - 1, k));
      }
      if (k >= 8) {
        corridors.add(corridor(k - 8, k));
      }
      corridors.add(corridor(100 + k, 100 + (k + 1) % 48));
    }

    Map<String, Point> places = NetworkLayout.of(corridors);

    for (Corridor one : corridors) {
      List<String> ends = List.of(one.from(), one.to());
      assertThat(corridors)
          .filteredOn(other -> !ends.contains(other.from()) && !ends.contains(other.to()))
          .noneMatch(other -> drawn(one, places).intersectsLine(drawn(other, places)));
    }
  }

  @Test
  void linesThatNeverMeetLieLevelInRowsThatFillAPage() {
    List<Corridor> corridors =
        IntStream.range(0, 200).mapToObj(k -> corridor(2 * k, 2 * k + 1)).toList();

    Map<String, Point> places = NetworkLayout.of(corridors);

    assertThat(corridors)
        .map(corridor -> drawn(corridor, places))
        .allMatch(
            line -> line.getX1() < line.getX2() && Math.abs(line.getY1() - line.getY2()) < 0.01);
    List<Point> all = List.copyOf(places.values());
    assertThat(StressLayout.largest(all, Point::x) / StressLayout.largest(all, Point::y))
        .isBetween(0.8, 1.6);
  }

  private static Corridor corridor(int from, int to) {
    return new Corridor("S" + from, "S" + to);
  }

  private static Line2D drawn(Corridor corridor, Map<String, Point> places) {
    Point from = Objects.requireNonNull(places.get(corridor.from()));
    Point to = Objects.requireNonNull(places.get(corridor.to()));
    return new Line2D.Double(from.x(), from.y(), to.x(), to.y());
  }
}
