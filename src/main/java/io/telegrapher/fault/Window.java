package io.telegrapher.fault;

/** A stretch of time, in seconds on some record's clock. */
public record Window(double from, double to) {

  double length() {
    return to - from;
  }

  double middle() {
    return (from + to) / 2;
  }

  Window later(double seconds) {
    return new Window(from + seconds, to + seconds);
  }
}
