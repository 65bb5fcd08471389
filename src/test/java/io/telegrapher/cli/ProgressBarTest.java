package io.telegrapher.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private final StringWriter shown = new StringWriter();
  private final AtomicLong seconds = new AtomicLong();

  @Test
  void aTerminalGetsOneLineThatIsRedrawnAndThenErased() {
    ProgressBar bar = bar(ProgressBar.Style.TERMINAL);
    seconds.set(30);

    bar.report("Screening", 0.25, 60_000_000);
    bar.end();

    assertThat(shown.toString())
        .isEqualTo(
            "\r"
                + "\u001b[KScreening [#####---------------]  25%  2,000,000 frames/s  0:01:30"
                + " left\r"
                + "\u001b[K");
  }

  @Test
  void aLogGetsAPlainLineEveryTenSeconds() {
    ProgressBar bar = bar(ProgressBar.Style.LOG);

    while (seconds.incrementAndGet() <= 25) {
      bar.report("Fitting", seconds.get() / 25.0, 0);
    }

    assertThat(shown.toString().lines())
        .containsExactly(
            "Fitting [########------------]  40%  0:00:15 left",
            "Fitting [################----]  80%  0:00:05 left");
  }

  private ProgressBar bar(ProgressBar.Style style) {
    return new ProgressBar(new PrintWriter(shown), style, () -> seconds.get() * 1_000_000_000);
  }
}
