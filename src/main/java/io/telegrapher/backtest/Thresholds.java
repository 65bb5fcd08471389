package io.telegrapher.backtest;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The named numbers in a rule's conditions.
 *
 * @param byLine what some lines have instead of the usual values
 * @param sweep values to try, each on every line, for the trade-off curve
 */
public record Thresholds(
    Map<String, Double> usual, Map<String, Map<String, Double>> byLine, List<Trial> sweep) {

  /** One value of one swept threshold. */
  public record Trial(String threshold, double value) implements Serializable {}

  /** A line's thresholds as written, and then as each trial of the sweep has them. */
  List<Map<String, Double>> variants(String line) {
    Map<String, Double> written = new HashMap<>(usual);
    written.putAll(byLine.getOrDefault(line, Map.of()));
    List<Map<String, Double>> variants = new ArrayList<>(List.of(written));
    for (Trial trial : sweep) {
      Map<String, Double> tried = new HashMap<>(written);
      tried.put(trial.threshold(), trial.value());
      variants.add(tried);
    }
    return variants;
  }
}
