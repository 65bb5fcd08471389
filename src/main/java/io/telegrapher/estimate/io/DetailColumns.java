package io.telegrapher.estimate.io;

import io.telegrapher.estimate.WindowDetail;
import io.telegrapher.line.Quantity;
import io.telegrapher.math.Complex;
import io.telegrapher.math.Value;
import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.table.Column;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns of {@code constants} that follow the values. */
final class DetailColumns {
  static final List<Column<WindowDetail>> ALL =
      List.of(
          Column.number(
              "current_a",
              "RMS phase current of the frames used, over both ends. The columns below"
                  + " are filled by `calibrated` alone.",
              WindowDetail::currentAmps),
          Column.number(
                  "active_current_a",
                  "In phase with the voltage, and toward the receiving end; the mean of both ends.",
                  Complex::re)
              .within(WindowDetail::throughAmps),
          Column.<Complex>number(
                  "reactive_current_a", "Likewise, and lagging the voltage.", amps -> -amps.im())
              .within(WindowDetail::throughAmps),
          noise("r1_noise_ohm", Quantity.R1_OHM),
          noise("x1_noise_ohm", Quantity.X1_OHM),
          noise("b1_noise_us", Quantity.B1_US),
          Column.time(
              "period_start",
              "The same for all windows that share a calibration.",
              detail -> instant(detail.periodMicros())),
          Column.time(
              "regime_start",
              "The time of the latest row of `changes`, for at least a week after it.",
              detail -> instant(detail.regimeMicros())),
          Column.number(
              "clock_offset_us",
              "By how much the receiving end's phasors lead, as a time. Sound class 0.3"
                  + " transformers alone give up to about 10.",
              WindowDetail::clockOffsetMicros),
          Column.number(
              "ratio_mismatch_percent",
              "The largest disagreement in ratio between the two ends' transformers of one"
                  + " channel. The accuracy class allows twice itself.",
              WindowDetail::ratioMismatchPercent),
          Column.label(
              "fault",
              "The kind of flag that screening across windows put on frames of this one.",
              WindowDetail::flag),
          Column.number(
                  "corona_kw",
                  "The whole line's shunt loss, which in fair weather rests mostly on its prior. Null on a tapped line.",
                  Value::value)
              .within(WindowDetail::coronaKw),
          Column.number("corona_kw_sd", "", Value::sd).within(WindowDetail::coronaKw));

  private DetailColumns() {}

  private static Column<WindowDetail> noise(String name, Quantity quantity) {
    return Column.number(
        name,
        "The part of `" + quantity.column() + "_sd` that is independent from window to window.",
        detail -> detail.noiseSds().get(quantity));
  }

  private static @Nullable Instant instant(@Nullable Long micros) {
    return micros == null ? null : Micros.toInstant(micros);
  }
}
