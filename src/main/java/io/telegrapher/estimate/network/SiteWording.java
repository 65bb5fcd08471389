package io.telegrapher.estimate.network;

import io.telegrapher.estimate.Finding;
import io.telegrapher.phasor.TimeRange;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each finding at a station says: what was seen, and what would help. */
enum SiteWording {
  CLOCK(
      Finding.Kind.CLOCK,
      "us",
      "This station's clock was off against its neighbours', so its lines' frames were corrected or left out. Check its satellite receiver, antenna and cable delay."),
  TIME_SHIFT(
      Finding.Kind.TIME_SHIFT,
      "s",
      "This station's time stamps were late, or early, against its neighbours', so the frames were paired anew. Check its PMUs' leap seconds and filters, and the historian's stamping."),
  VT_STEP(
      Finding.Kind.VT,
      "%",
      "A VT's reading stepped against all that it can be compared with. Unless it was replaced, test it and its secondary circuit; a capacitive VT that steps may be failing."),
  VT_DRIFT(
      Finding.Kind.VT,
      "%",
      "A VT's reading is drifting against all that it can be compared with, and the drift was taken out of its lines' frames. Test it soon; a capacitive VT drifts as its elements fail."),
  VT_MISMATCH(
      Finding.Kind.VT,
      "%",
      "This station's VTs disagree with those at the far ends of several lines. Check their ratios, and their class in the study.");

  private final Finding.Kind kind;
  private final String unit;
  private final String message;

  SiteWording(Finding.Kind kind, String unit, String message) {
    this.kind = kind;
    this.unit = unit;
    this.message = message;
  }

  /** For what several lines have each found, if it is of a kind that a station can cause. */
  static Optional<SiteWording> ofShared(Finding.Kind kind) {
    return Stream.of(CLOCK, TIME_SHIFT, VT_MISMATCH)
        .filter(wording -> wording.kind == kind)
        .findFirst();
  }

  Finding over(TimeRange range, @Nullable String channel, double size) {
    return new Finding(
        kind, null, channel, range.startMicros(), range.endMicros() - 1, size, unit, message);
  }
}
