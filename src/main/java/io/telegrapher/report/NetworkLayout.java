package io.telegrapher.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where the diagram puts each station, with about one unit between neighbours. The places follow
 * from the connections alone, and are the same on every run. The network's pieces stand in rows,
 * the largest first.
 */
final class NetworkLayout {
  /** Between pieces, in units. */
  private static final double GAP = 1;

  /** The width over the height that the rows aim at; the page draws a unit wider than high. */
  private static final double ASPECT = 1.2;

  /** Two stations that a line joins. */
  record Corridor(String from, String to) {}

  /** A place, to the right of the diagram's corner and below it. */
  record Point(double x, double y) {}

  /** Connected stations, placed from their own corner. */
  private record Piece(List<String> stations, List<Point> places) {
    double width() {
      return GAP + StressLayout.largest(places, Point::x);
    }

    double height() {
      return GAP + StressLayout.largest(places, Point::y);
    }
  }

  private NetworkLayout() {}

  static Map<String, Point> of(List<Corridor> corridors) {
    List<Piece> pieces = pieces(corridors);
    pieces.sort(Comparator.comparingInt(piece -> -piece.stations.size()));
    double area = pieces.stream().mapToDouble(piece -> piece.width() * piece.height()).sum();
    double widest = pieces.stream().mapToDouble(Piece::width).max().orElse(0);
    double rowWidth = Math.max(widest, Math.sqrt(ASPECT * area) + GAP);
    Map<String, Point> places = new LinkedHashMap<>();
    double left = 0;
    double top = 0;
    double bottom = 0;
    for (Piece piece : pieces) {
      if (left + piece.width() > rowWidth) {
        left = 0;
        top = bottom;
      }
      for (int k = 0; k < piece.stations.size(); k++) {
        Point place = piece.places.get(k);
        places.put(piece.stations.get(k), new Point(left + place.x, top + place.y));
      }
      left += piece.width();
      bottom = Math.max(bottom, top + piece.height());
    }
    return places;
  }

  private static List<Piece> pieces(List<Corridor> corridors) {
    Map<String, Set<String>> neighbours = new LinkedHashMap<>();
    for (Corridor corridor : corridors) {
      neighbours.computeIfAbsent(corridor.from, any -> new LinkedHashSet<>()).add(corridor.to);
      neighbours.computeIfAbsent(corridor.to, any -> new LinkedHashSet<>()).add(corridor.from);
    }
    List<Piece> pieces = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (String first : neighbours.keySet()) {
      if (seen.add(first)) {
        List<String> stations = new ArrayList<>(List.of(first));
        for (int k = 0; k < stations.size(); k++) {
          neighbours.getOrDefault(stations.get(k), Set.of()).stream()
              .filter(seen::add)
              .forEachOrdered(stations::add);
        }
        int[][] adjacent =
            stations.stream()
                .map(name -> neighbours.getOrDefault(name, Set.of()))
                .map(names -> names.stream().mapToInt(stations::indexOf).toArray())
                .toArray(int[][]::new);
        pieces.add(new Piece(stations, StressLayout.of(adjacent)));
      }
    }
    return pieces;
  }
}
