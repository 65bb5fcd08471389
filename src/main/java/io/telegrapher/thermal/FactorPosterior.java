package io.telegrapher.thermal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The posterior of the heat factor, the wind's factor and the part of R20's prior, on a grid. */
final class FactorPosterior {
  /** The posterior leans to the hot side, so its deviation is widened until this tail is normal. */
  private static final double TAIL_SDS = 2.5;

  private static final double TAIL_PROBABILITY = 0.0062;

  private final List<Node> nodes;
  private final double[] weights;

  /** One point of the grid, with its weight's logarithm. */
  record Node(double logWeight, double heatFactor, double windFactor, int r20Part) {}

  FactorPosterior(List<Node> nodes) {
    this.nodes = nodes;
    double most = nodes.stream().mapToDouble(Node::logWeight).max().orElseThrow();
    weights = nodes.stream().mapToDouble(node -> Math.exp(node.logWeight - most)).toArray();
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, k -> weights[k] / total);
  }

  double mean(ToDoubleFunction<Node> quantity) {
    return IntStream.range(0, weights.length)
        .mapToDouble(k -> weights[k] * quantity.applyAsDouble(nodes.get(k)))
        .sum();
  }

  /** The nodes must be in the order of their heat factors. */
  Uncertain heatFactor() {
    double mean = mean(Node::heatFactor);
    int upper = weights.length - 1;
    for (double tail = weights[upper]; tail < TAIL_PROBABILITY; tail += weights[upper]) {
      upper--;
    }
    double sd = Math.sqrt(mean(node -> Math.pow(node.heatFactor - mean, 2)));
    return new Uncertain(mean, Math.max(sd, (nodes.get(upper).heatFactor - mean) / TAIL_SDS));
  }

  double rmsWindFactor() {
    return Math.sqrt(mean(node -> node.windFactor * node.windFactor));
  }
}
