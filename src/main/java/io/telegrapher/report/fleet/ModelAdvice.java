package io.telegrapher.report.fleet;

import io.telegrapher.error.Labels;
import io.telegrapher.estimate.Quantity;
import io.telegrapher.estimate.Status;
import io.telegrapher.lake.series.BestConstants;
import io.telegrapher.lake.series.BestConstants.Step;
import io.telegrapher.lake.series.Departure;
import io.telegrapher.report.fleet.Finding.Level;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The one thing to say of a line's model. */
final class ModelAdvice {
  /** No catalog is this wrong in X or B as often as a length or a ratio is. */
  private static final double SUSPECT_PERCENT = 25;

  /** Beyond this, agreeing with the catalog proves nothing. */
  private static final double LOOSE_SD_PERCENT = 2;

  private ModelAdvice() {}

  static Finding on(BestConstants best, List<Departure> departures) {
    if (best.values().isEmpty()) {
      return Finding.of(Level.UNKNOWN, "No estimate", "%s", whyNone(best.status()));
    }
    List<Departure> significant =
        departures.stream()
            .filter(Departure::isSignificant)
            .sorted(Comparator.comparingDouble(Departure::sigmas).reversed())
            .toList();
    return best.step()
        .map(ModelAdvice::changed)
        .orElseGet(
            () -> significant.isEmpty() ? agreeing(best, departures) : departing(significant));
  }

  private static Finding changed(Step step) {
    return Finding.of(
        Level.ACT,
        "Line changed",
        "%s. Confirm the cause, then update the model and the relays.",
        step.inWords());
  }

  private static Finding departing(List<Departure> departures) {
    String what =
        departures.stream().limit(3).map(ModelAdvice::inWords).collect(Collectors.joining(", "));
    List<Departure> reactive =
        departures.stream().filter(d -> !d.quantity().name().startsWith("R")).toList();
    String action;
    if (reactive.stream().anyMatch(d -> Math.abs(d.percent()) > SUSPECT_PERCENT)) {
      action = "Check the line's length and its transformers' ratios before you change the model.";
    } else if (reactive.stream().anyMatch(d -> d.quantity().name().startsWith("X"))) {
      action = "Update the planning model and review the distance relays' settings.";
    } else if (reactive.isEmpty()) {
      action = "Check the conductor type and the catalog's temperature, and update the model.";
    } else {
      action = "Update the planning model.";
    }
    return Finding.of(Level.ACT, "Update model", "%s the catalog. %s", what, action);
  }

  private static Finding agreeing(BestConstants best, List<Departure> departures) {
    if (best.line().catalog().values().isEmpty()) {
      return Finding.of(
          Level.UNKNOWN, "No catalog", "Add the planning model's values to the study to compare.");
    }
    List<String> confirmed =
        departures.stream()
            .filter(d -> 100 * d.sd() / d.catalog() <= LOOSE_SD_PERCENT)
            .map(d -> BestConstants.symbol(d.quantity()))
            .toList();
    if (!confirmed.contains(BestConstants.symbol(Quantity.X1_OHM))) {
      return Finding.of(
          Level.UNKNOWN,
          "Cannot tell",
          "X1 can be neither confirmed nor refuted. Add days with more varied load.");
    }
    return Finding.of(
        Level.OK,
        "Agrees",
        "The catalog holds for %s. The model can stay.",
        String.join(", ", confirmed));
  }

  private static String inWords(Departure departure) {
    return String.format(
        Locale.ROOT,
        "%s is %.1f%% %s",
        BestConstants.symbol(departure.quantity()),
        Math.abs(departure.percent()),
        departure.percent() > 0 ? "above" : "below");
  }

  private static String whyNone(String status) {
    return Labels.find(Status.class, status)
        .map(
            known ->
                switch (known) {
                  case TOO_FEW_FRAMES ->
                      "Too few frames have both ends. Check the terminals' names.";
                  case OUT_OF_SERVICE -> "The line carried no current. Take another period.";
                  case BAD_DATA -> "Every frame was flagged or unpaired. Repair the measurements.";
                  case UNREALISTIC ->
                      "No real line fits the data. Check polarity, phases and units.";
                  default ->
                      "The load was too light or too steady. Add days with more varied load.";
                })
        .orElse("This line has no results yet. Run estimate on it.");
  }
}
