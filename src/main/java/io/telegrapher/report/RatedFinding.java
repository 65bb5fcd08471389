package io.telegrapher.report;

import io.telegrapher.report.Recommendation.Level;
import io.telegrapher.results.FindingTotal;
import java.util.Comparator;
import java.util.List;

/** A finding with how pressing it is. */
record RatedFinding(FindingTotal total, State state) {
  /** A VT that fails can burst, and misleads the relays as a CT does; a clock misleads the PMUs. */
  private static final List<String> GRAVEST_FIRST = List.of("vt", "ct", "clock", "time-shift");

  static final Comparator<RatedFinding> MOST_PRESSING_FIRST =
      Comparator.comparing(RatedFinding::level)
          .thenComparingInt(RatedFinding::gravity)
          .thenComparing(found -> found.total.trendPerDay() == null)
          .thenComparing(found -> found.total.last(), Comparator.reverseOrder());

  /** How it stands at the end of the data. */
  enum State {
    PAST,
    PRESENT,
    SETS_LINE_ASIDE
  }

  /** Action is asked for only where there is a place to send a crew, and still something to see. */
  Level level() {
    if (!total.needsAction()) {
      return Level.OK;
    }
    return state == State.SETS_LINE_ASIDE || (state == State.PRESENT && total.isPlaced())
        ? Level.ACT
        : Level.CHECK;
  }

  /** The part of a station that it blames; empty if it is of the line itself. */
  String part() {
    return switch (total.kind()) {
      case "clock", "time-shift" -> "clock";
      case "vt", "ct" -> total.kind();
      case "setup" -> total.isPlaced() ? "setup" : "";
      default -> "";
    };
  }

  Recommendation recommendation() {
    if (state == State.SETS_LINE_ASIDE) {
      return new Recommendation(level(), "Set aside", total.message());
    }
    if (total.kind().equals("coupling")) {
      return new Recommendation(level(), "Coupled", total.message());
    }
    return Recommendation.of(
        level(),
        label(),
        "%s Seen %s.%s",
        total.message(),
        total.extent(),
        level() == Level.ACT ? " It is still there at the end of the data." : "");
  }

  private String label() {
    return switch (total.kind()) {
      case "clock", "time-shift" -> "Check timing";
      case "vt" -> total.trendPerDay() == null ? "Check VT" : "VT drifting";
      case "ct" -> "Check CT";
      case "corona" -> "Corona";
      default -> "Check the setup";
    };
  }

  private int gravity() {
    int rank = GRAVEST_FIRST.indexOf(total.kind());
    return rank < 0 ? GRAVEST_FIRST.size() : rank;
  }
}
