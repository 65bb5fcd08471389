package io.telegrapher.report;

import io.telegrapher.error.Labels;
import io.telegrapher.line.Quantity;
import io.telegrapher.line.Status;
import io.telegrapher.report.Recommendation.Level;
import io.telegrapher.results.BestConstants;
import io.telegrapher.results.BestConstants.Step;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The one thing to say of a line's model. */
final class ModelAdvice {
  /** No catalog is this wrong in X or B as often as a length or a ratio is. */
  private static final double SUSPECT_PERCENT = 25;

  /** Beyond this, agreeing with the catalog proves nothing. */
  private static final double LOOSE_SD_PERCENT = 2;

  private ModelAdvice() {}

  static Recommendation on(BestConstants best, List<CatalogDeparture> departures) {
    if (best.values().isEmpty()) {
      return Recommendation.of(Level.UNKNOWN, "No estimate", "%s", whyNone(best.status()));
    }
    List<CatalogDeparture> significant =
        departures.stream()
            .filter(CatalogDeparture::isSignificant)
            .sorted(Comparator.comparingDouble(CatalogDeparture::sigmas).reversed())
            .toList();
    return best.step()
        .map(ModelAdvice::changed)
        .orElseGet(
            () -> significant.isEmpty() ? agreeing(best, departures) : departing(significant));
  }

  private static Recommendation changed(Step step) {
    return Recommendation.of(
        Level.ACT,
        "Line changed",
        "%s. Confirm the cause, then update the model and the relays.",
        step.inWords());
  }

  private static Recommendation departing(List<CatalogDeparture> departures) {
    String what =
        departures.stream().limit(3).map(ModelAdvice::inWords).collect(Collectors.joining(", "));
    List<CatalogDeparture> reactive =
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
    return Recommendation.of(Level.ACT, "Update model", "%s the catalog. %s", what, action);
  }

  private static Recommendation agreeing(BestConstants best, List<CatalogDeparture> departures) {
    if (best.line().catalog().values().isEmpty()) {
      return Recommendation.of(
          Level.UNKNOWN, "No catalog", "Add the planning model's values to the study to compare.");
    }
    List<String> confirmed =
        departures.stream()
            .filter(d -> 100 * d.sd() / d.catalog() <= LOOSE_SD_PERCENT)
            .map(d -> BestConstants.symbol(d.quantity()))
            .toList();
    if (!confirmed.contains(BestConstants.symbol(Quantity.X1_OHM))) {
      return Recommendation.of(
          Level.UNKNOWN,
          "Cannot tell",
          "X1 can be neither confirmed nor refuted. Add days with more varied load.");
    }
    return Recommendation.of(
        Level.OK,
        "Agrees",
        "The catalog holds for %s. The model can stay.",
        String.join(", ", confirmed));
  }

  private static String inWords(CatalogDeparture departure) {
    return String.format(
        Locale.ROOT,
        "%s is %.1f%% %s",
        BestConstants.symbol(departure.quantity()),
        Math.abs(departure.percent()),
        departure.percent() > 0 ? "above" : "below");
  }

  private static String whyNone(String status) {
    Optional<Status> known = Labels.find(Status.class, status);
    if (known.isEmpty()) {
      return "This line has no results yet. Run estimate on it.";
    }
    return switch (known.get()) {
      case TOO_FEW_FRAMES -> "Too few frames have both ends. Check the terminals' names.";
      case OUT_OF_SERVICE -> "The line carried no current. Take another period.";
      case BAD_DATA -> "Every frame was flagged or unpaired. Repair the measurements.";
      case SET_ASIDE -> "The line was set aside. Its setup finding has the remedy.";
      case UNREALISTIC -> "No real line fits the data. Check polarity, phases and units.";
      default -> "The load was too light or too steady. Add days with more varied load.";
    };
  }
}
