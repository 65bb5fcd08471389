package io.telegrapher.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.telegrapher.error.Labels;
import java.util.Locale;

/** Something to know about a line, with what to do about it. */
record Recommendation(Level level, String label, String sentence) {

  /** The most pressing first. */
  enum Level {
    ACT,
    CHECK,
    UNKNOWN,
    OK
  }

  static Recommendation of(Level level, String label, String format, Object... values) {
    return new Recommendation(level, label, String.format(Locale.ROOT, format, values));
  }

  ObjectNode json() {
    return Json.object()
        .put("level", Labels.of(level))
        .put("label", label)
        .put("sentence", sentence);
  }
}
