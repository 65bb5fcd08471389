package io.telegrapher.backtest;

import io.telegrapher.phasor.TimeRange;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a condition's truth, window by window, into alarms. A window that cannot be judged is
 * evidence of nothing: it clears no alarm and only pauses the hold time, unless the pause outlasts
 * the hold time itself.
 */
final class PickupTimer implements Serializable {
  private static final long serialVersionUID = 1;

  private final long holdMicros;
  private final List<Alarm> cleared = new ArrayList<>();
  private @Nullable Alarm standing;
  private long beganMicros;
  private long heldMicros;
  private long lastTrueMicros;

  PickupTimer(long holdMicros) {
    this.holdMicros = holdMicros;
  }

  boolean isRaised() {
    return standing != null;
  }

  /** The condition was false. */
  void release() {
    heldMicros = 0;
  }

  /** The condition was true in this window, and no alarm stands. */
  void extend(TimeRange window) {
    if (heldMicros == 0 || window.startMicros() - lastTrueMicros > holdMicros) {
      beganMicros = window.startMicros();
      heldMicros = 0;
    }
    heldMicros += window.lengthMicros();
    lastTrueMicros = window.endMicros();
    if (heldMicros >= holdMicros) {
      standing = new Alarm(beganMicros, window.endMicros(), null);
      heldMicros = 0;
    }
  }

  void clear(TimeRange window) {
    if (standing != null) {
      cleared.add(new Alarm(standing.beganMicros(), standing.raisedMicros(), window.endMicros()));
      standing = null;
    }
  }

  /** In time order; the last may still stand. */
  List<Alarm> alarms() {
    List<Alarm> alarms = new ArrayList<>(cleared);
    if (standing != null) {
      alarms.add(standing);
    }
    return alarms;
  }
}
