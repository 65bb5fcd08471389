package io.telegrapher.pmu.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.LineScreen;
import io.telegrapher.pmu.Pooling;
import io.telegrapher.pmu.Screened;
import io.telegrapher.pmu.io.PmuSource;
import io.telegrapher.pmu.io.archive.FooterSurvey;
import io.telegrapher.pmu.io.archive.InputSplit;
import io.telegrapher.pmu.io.archive.Inventory;
import io.telegrapher.storage.FileEntry;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import io.telegrapher.testing.DuckDb;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines fan out from one bus; each has its own currents there, and a far end of its own. */
class ScreenPlanTest {
  private static final int FRAMES = 20;

  @ParameterizedTest
  @CsvSource({"1, 1", "15, 1", "16, 2"})
  void aSharedVoltageIsReadOnceForAsManyLinesAsFitInATask(
      int lines, int readings, @TempDir Path folder) {
    StringBuilder terminals = new StringBuilder("terminals:\n");
    StringBuilder listed = new StringBuilder("lines:\n");
    StringBuilder columns = new StringBuilder("230e3 + t as BUS_v1_mag, t / 100 as BUS_v1_ang");
    for (int line = 0; line < lines; line++) {
      terminals.append("  N%s: {voltages-from: BUS}\n".formatted(line));
      listed.append(
          "  - {id: %1$s, sending: N%1$s, receiving: S%1$s, nominal-kv: 400, frequency-hz: 50}\n"
              .formatted(line));
      columns.append(
          ", 500 + t as N%1$s_i1_mag, 0 as N%1$s_i1_ang, 229e3 + t as S%1$s_v1_mag, -2 as S%1$s_v1_ang, 500 + t as S%1$s_i1_mag, 180 as S%1$s_i1_ang"
              .formatted(line));
    }
    DuckDb.query(
        "copy (select timestamptz '2025-06-01 12:00:00Z' + to_seconds(t) as time, %s from range(%s) r(t)) to %s"
            .formatted(columns, FRAMES, DuckDb.quoted(folder.resolve("wide.parquet"))));
    Study study =
        Study.parse(
            "pmu: {path: wide.parquet}\n" + terminals + listed, "study.yaml", folder.toString());
    PmuSource source = PmuSource.of(study);
    FileEntry file = StudyFiles.find(study, source.path()).get(0);
    Inventory inventory = new Inventory(List.of(FooterSurvey.of(file, source).orElseThrow()));
    ScreenRequest request =
        new ScreenRequest(
            study,
            study.lines(),
            TimeRange.ALWAYS,
            LineScreen.CELL_MICROS,
            Pooling.WITH_LATER,
            OnDamage.STOP,
            null);
    Map<LineDays, List<Long>> days = new LinkedHashMap<>();
    for (LineSpec line : study.lines()) {
      LineDays own = new LineDays(line, request, TimeRange.ALWAYS, inventory, source);
      days.put(own, own.unscreened(List.of()));
    }

    LongSummaryStatistics rows = new LongSummaryStatistics();
    List<Screened> screened = new ArrayList<>();
    for (ScreenPlan.Batch batch : ScreenPlan.of(days, LineScreen.CELL_MICROS)) {
      ScreenTask task =
          batch.task(
              Pooling.WITH_LATER,
              (held, stamps) -> List.of(new InputSplit.InPlace(file, held.extent())));
      screened.addAll(task.run(study, source, rows).screened().values());
    }

    assertThat(rows.getSum()).isEqualTo((2L * lines + readings) * FRAMES);
    assertThat(screened)
        .hasSize(lines)
        .allMatch(line -> line.slots().get(0).counts().frames() == FRAMES)
        .allMatch(line -> line.slots().get(0).counts().unpaired() == 0);
  }
}
