package io.telegrapher.storage.input;

import io.telegrapher.study.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A unit in which an archive may hold its phasors. */
public enum Unit {
  V("V", 1, "volt", "volts", "vrms"),
  KV("kV", 1e3, "kilovolts", "kvrms"),
  A("A", 1, "amp", "amps", "amperes", "arms"),
  KA("kA", 1e3, "kiloamperes", "karms"),
  DEG("deg", 1, "degree", "degrees", "°"),
  RAD("rad", 180 / Math.PI, "rads", "radian", "radians");

  public static final List<Unit> VOLTAGE = List.of(V, KV);
  public static final List<Unit> CURRENT = List.of(A, KA);
  public static final List<Unit> ANGLE = List.of(DEG, RAD);

  private final String symbol;
  private final double inStandardUnits;
  private final String spellings;

  Unit(String symbol, double inStandardUnits, String... spellings) {
    this.symbol = symbol;
    this.inStandardUnits = inStandardUnits;
    this.spellings = String.join(" ", spellings);
  }

  /** The one of these units that the text names, in any letter case. */
  public static Optional<Unit> named(String text, List<Unit> among) {
    return among.stream()
        .filter(
            unit ->
                Stream.of((unit.symbol + " " + unit.spellings).split(" "))
                    .anyMatch(text::equalsIgnoreCase))
        .findFirst();
  }

  public static Unit of(Setting unit, List<Unit> among) {
    return named(unit.text(), among)
        .orElseThrow(
            () ->
                unit.error(
                    "the unit cannot be \"" + unit.text() + "\".",
                    "Write " + among.get(0).symbol + " or " + among.get(1).symbol + "."));
  }

  /** The units of the same quantity. */
  List<Unit> kind() {
    return VOLTAGE.contains(this) ? VOLTAGE : CURRENT.contains(this) ? CURRENT : ANGLE;
  }

  public String symbol() {
    return symbol;
  }

  /** How many volts, amperes or degrees one of this unit is. */
  public double inStandardUnits() {
    return inStandardUnits;
  }
}
