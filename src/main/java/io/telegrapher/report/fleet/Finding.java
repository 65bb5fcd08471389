package io.telegrapher.report.fleet;

import java.util.Locale;

/** Something to know about a line, with what to do about it. */
record Finding(Level level, String label, String sentence) {

  /** The most pressing first. */
  enum Level {
    ACT,
    CHECK,
    UNKNOWN,
    OK
  }

  static Finding of(Level level, String label, String format, Object... values) {
    return new Finding(level, label, String.format(Locale.ROOT, format, values));
  }
}
