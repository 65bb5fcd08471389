package io.telegrapher.pmu.job;

import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.LineScreen;
import io.telegrapher.pmu.Pooling;
import io.telegrapher.pmu.io.Compositions;
import io.telegrapher.pmu.io.archive.Selection;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which frames to screen, and for windows of what length.
 *
 * @param update if only some of them are to be read
 */
public record ScreenRequest(
    Study study,
    List<LineSpec> lines,
    TimeRange range,
    long windowMicros,
    Pooling pooling,
    OnDamage onDamage,
    @Nullable Update update) {

  public Selection selection() {
    return new Selection(
        lines.stream()
            .flatMap(line -> Compositions.names(study, line).stream())
            .collect(Collectors.toSet()),
        range);
  }

  /** The longest slot that divides both the window and the cell in which frames are judged. */
  long slotMicros() {
    return BigInteger.valueOf(windowMicros)
        .gcd(BigInteger.valueOf(LineScreen.CELL_MICROS))
        .longValue();
  }
}
