package io.telegrapher.report;

import io.telegrapher.report.NetworkLayout.Point;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Places a connected graph so that the distance between two nodes is near the number of edges
 * between them: it minimises the sum of (distance / hops - 1)² by stochastic gradient descent, from
 * a fixed seed. Nodes are then moved clear of each other and of the edges that pass them.
 */
final class StressLayout {
  /** No two nodes end nearer than this, which leaves room for the page's labels. */
  static final double LEAST_DISTANCE = 0.75;

  // Our choices, by eye on meshes, rings and stars of up to 500 lines.
  private static final int DESCENT_PASSES = 40;
  private static final double LAST_STEP = 0.02;
  private static final int CLEARING_PASSES = 120;
  private static final int NODE_ONLY_PASSES = 10;
  private static final double NODE_CLEARANCE = 0.85;
  private static final double EDGE_CLEARANCE = 0.38;

  private final int[][] adjacent;
  private final int count;
  private final Random random = new Random(1);
  private final double[] xs;
  private final double[] ys;

  private StressLayout(int[][] adjacent) {
    this.adjacent = adjacent;
    count = adjacent.length;
    xs = random.doubles(count).toArray();
    ys = random.doubles(count).toArray();
  }

  /** From each node's neighbours. The least x and the least y are 0. */
  static List<Point> of(int[][] adjacent) {
    StressLayout layout = new StressLayout(adjacent);
    layout.descend();
    for (int pass = 0; pass < CLEARING_PASSES; pass++) {
      // The last passes are the nodes' alone: in a dense mesh, not every edge can be cleared.
      if (pass < CLEARING_PASSES - NODE_ONLY_PASSES) {
        layout.clearEdges();
      }
      layout.clearNodes();
    }
    return layout.upright();
  }

  /** The step shrinks geometrically, from one at which even the furthest pair is set right. */
  private void descend() {
    int[][] hops = IntStream.range(0, count).mapToObj(this::hopsFrom).toArray(int[][]::new);
    int furthest = Arrays.stream(hops).flatMapToInt(Arrays::stream).max().orElse(0);
    double firstStep = Math.max(1, furthest * furthest);
    int[] pairs = IntStream.range(0, count * count).filter(k -> k / count < k % count).toArray();
    for (int pass = 0; pass < DESCENT_PASSES; pass++) {
      double step =
          firstStep * StrictMath.pow(LAST_STEP / firstStep, pass / (DESCENT_PASSES - 1.0));
      for (int left = pairs.length; left > 0; left--) {
        int drawn = random.nextInt(left);
        int pair = pairs[drawn];
        pairs[drawn] = pairs[left - 1];
        pairs[left - 1] = pair;
        double wanted = hops[pair / count][pair % count];
        moveToward(pair / count, pair % count, wanted, Math.min(1, step / (wanted * wanted)));
      }
    }
  }

  private int[] hopsFrom(int start) {
    int[] hops = new int[count];
    int[] queue = new int[count];
    queue[0] = start;
    int queued = 1;
    for (int next = 0; next < queued; next++) {
      for (int node : adjacent[queue[next]]) {
        if (node != start && hops[node] == 0) {
          hops[node] = hops[queue[next]] + 1;
          queue[queued++] = node;
        }
      }
    }
    return hops;
  }

  private void clearNodes() {
    for (int one = 0; one < count; one++) {
      for (int other = 0; other < one; other++) {
        if (distance(one, other) < NODE_CLEARANCE) {
          moveToward(one, other, NODE_CLEARANCE, 1);
        }
      }
    }
  }

  /** An edge that passes behind a node would seem to end there. */
  private void clearEdges() {
    for (int from = 0; from < count; from++) {
      for (int to : adjacent[from]) {
        for (int node = 0; from < to && node < count; node++) {
          if (node != from && node != to) {
            clear(node, from, to);
          }
        }
      }
    }
  }

  private void clear(int node, int from, int to) {
    double length = distance(from, to);
    double alongX = (xs[to] - xs[from]) / length;
    double alongY = (ys[to] - ys[from]) / length;
    double along = (xs[node] - xs[from]) * alongX + (ys[node] - ys[from]) * alongY;
    double across = (ys[node] - ys[from]) * alongX - (xs[node] - xs[from]) * alongY;
    if (along > 0 && along < length && Math.abs(across) < EDGE_CLEARANCE) {
      double shift = Math.copySign(EDGE_CLEARANCE - Math.abs(across), across) / 2;
      move(node, -shift * alongY, shift * alongX);
      move(from, shift * alongY / 2, -shift * alongX / 2);
      move(to, shift * alongY / 2, -shift * alongX / 2);
    }
  }

  /** Moves both alike, by a share of what would put them at the wanted distance. */
  private void moveToward(int one, int other, double wanted, double share) {
    double factor = share * (wanted / distance(one, other) - 1) / 2;
    double dx = factor * (xs[one] - xs[other]);
    double dy = factor * (ys[one] - ys[other]);
    move(one, dx, dy);
    move(other, -dx, -dy);
  }

  private void move(int node, double dx, double dy) {
    xs[node] += dx;
    ys[node] += dy;
  }

  private double distance(int one, int other) {
    double dx = xs[one] - xs[other];
    double dy = ys[one] - ys[other];
    return Math.max(1e-9, Math.sqrt(dx * dx + dy * dy));
  }

  /** Turned to be as low as it can, with the first node to the left, and enlarged if crowded. */
  private List<Point> upright() {
    double scale = 1;
    for (int one = 0; one < count; one++) {
      for (int other = 0; other < one; other++) {
        scale = Math.max(scale, LEAST_DISTANCE / distance(one, other));
      }
    }
    int lowest =
        IntStream.range(0, 180)
            .boxed()
            .min(Comparator.comparingDouble(degrees -> largest(turned(degrees, 1), Point::y)))
            .orElseThrow();
    List<Point> places = turned(lowest, scale);
    return 2 * places.get(0).x() > largest(places, Point::x) ? turned(lowest + 180, scale) : places;
  }

  private List<Point> turned(int degrees, double scale) {
    double cos = scale * StrictMath.cos(Math.toRadians(degrees));
    double sin = scale * StrictMath.sin(Math.toRadians(degrees));
    List<Point> turned =
        IntStream.range(0, count)
            .mapToObj(k -> new Point(cos * xs[k] + sin * ys[k], cos * ys[k] - sin * xs[k]))
            .toList();
    double left = -largest(turned, point -> -point.x());
    double top = -largest(turned, point -> -point.y());
    return turned.stream().map(point -> new Point(point.x() - left, point.y() - top)).toList();
  }

  static double largest(List<Point> places, ToDoubleFunction<Point> coordinate) {
    return places.stream().mapToDouble(coordinate).max().orElse(0);
  }
}
