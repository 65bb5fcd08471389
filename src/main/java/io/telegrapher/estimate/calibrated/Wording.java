package io.telegrapher.estimate.calibrated;

import io.telegrapher.estimate.Finding;
import io.telegrapher.phasor.End;
import io.telegrapher.phasor.TimeRange;
import org.jspecify.annotations.Nullable;

/** What each finding says: what was seen, what was done about it, and what would help. */
public enum Wording {
  CLOCK_OFFSET(
      Finding.Kind.CLOCK,
      "us",
      "The ends' clocks disagreed, so these frames were left out. Check both stations' satellite receivers and antennas."),
  STANDING_OFFSET(
      Finding.Kind.CLOCK,
      "us",
      "The receiving end's phasors all lead, or lag, by more than transformers would make them. That was calibrated out. Check both PMUs' time sources and cable delays."),
  TIME_SHIFT(
      Finding.Kind.TIME_SHIFT,
      "s",
      "The receiving end's time stamps were late, or early, against the sending end's, so the frames were paired anew. Check both PMUs' leap seconds and filters, and the historian's stamping."),
  VT_STEP(
      Finding.Kind.VT,
      "%",
      "A VT's reading stepped, so these frames were left out. Test the VT and its secondary circuit; a capacitive VT that steps may be failing."),
  CT_STEP(
      Finding.Kind.CT,
      "%",
      "A CT's reading stepped, so these frames were left out. Check its secondary circuit and the ratio that is set in the PMU."),
  VT_MISMATCH(
      Finding.Kind.VT,
      "%",
      "The two ends' VTs disagree by more than their class allows, and the intervals are wider for it. Declare their class with the key vt, or check their ratios."),
  CT_MISMATCH(
      Finding.Kind.CT,
      "%",
      "The two ends' CTs disagree by more than their class allows, and the intervals are wider for it. Declare their class with the key ct, or check their ratios."),
  PROTECTION_CORES(
      Finding.Kind.CT,
      "%",
      "The CTs err as protection cores do, by more than the declared class allows, and the intervals are wider for it. Declare their class with the key ct."),
  CORONA(
      Finding.Kind.CORONA,
      "kW",
      "The line lost power to corona, as it does in rain, snow or frost. That was allowed for, and nothing needs mending."),
  TAP(
      Finding.Kind.TAP,
      "kW",
      "Power leaves or enters the line between its ends, as at a tapped load, and the intervals are wider for it. Declare its place with the key taps."),
  LOPSIDED(
      Finding.Kind.SETUP,
      null,
      "The line is not alike from its two ends, as with a reactor or a capacitor that is not declared, and X or B includes it. Declare shunt-reactors or series-capacitor."),
  REVERSED(
      Finding.Kind.SETUP,
      null,
      "A channel had the opposite sign, so these frames were left out. If that is how it is wired, correct it with the key reversed."),
  SWAPPED(
      Finding.Kind.SETUP,
      null,
      "Phases had changed places, so these frames were left out. If that is how they are wired, correct it with the key phases.");

  private final Finding.Kind kind;
  private final @Nullable String unit;
  private final String message;

  Wording(Finding.Kind kind, @Nullable String unit, String message) {
    this.kind = kind;
    this.unit = unit;
    this.message = message;
  }

  public boolean isThatOf(Finding finding) {
    return message.equals(finding.message());
  }

  Finding at(
      @Nullable End end,
      @Nullable String channel,
      long firstMicros,
      long lastMicros,
      @Nullable Double size) {
    return new Finding(
        kind, end, channel, firstMicros, lastMicros, size, size == null ? null : unit, message);
  }

  /** At an end that cannot be told. */
  public Finding over(TimeRange span, @Nullable String channel, @Nullable Double size) {
    return at(null, channel, span.startMicros(), span.endMicros() - 1, size);
  }
}
