package io.telegrapher.job.estimate;

import io.telegrapher.error.Labels;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.job.Engine;
import io.telegrapher.job.archive.Archive;
import io.telegrapher.job.archive.OnDamage;
import io.telegrapher.job.fit.FitJob;
import io.telegrapher.job.fit.FitSettings;
import io.telegrapher.job.screen.ScreenJob;
import io.telegrapher.job.screen.ScreenRequest;
import io.telegrapher.lake.Location;
import io.telegrapher.lake.archive.SurveyedFile;
import io.telegrapher.lake.estimate.EstimateTables;
import io.telegrapher.lake.moments.MomentFile;
import io.telegrapher.lake.moments.MomentStore;
import io.telegrapher.lake.table.Manifest;
import io.telegrapher.lake.table.Publication;
import io.telegrapher.lake.table.Results;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.study.LineSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Surveys the archive, screens what is new, fits the moments, checks the counts and publishes. */
public record EstimateJob(FitSettings settings, List<LineSpec> lines, OnDamage onDamage) {

  public Account run(Engine engine, Location folder) {
    ScreenRequest request =
        new ScreenRequest(
            settings.study(), lines, settings.range(), settings.windowMicros(), onDamage);
    try (Publication out = new Publication(folder)) {
      Archive archive = new Archive(settings.study(), request.selection(), onDamage, engine, out);
      ScreenJob screening = new ScreenJob(request, archive, engine, out);
      Map<String, List<MomentFile>> moments = screening.run();
      FitJob.run(settings, moments, engine, out);

      Account account =
          Account.settle(
              request, archive.inventory(), new Results(out.staged()), screening.daysScreened());
      Mistimed.flags(request, archive.inventory()).forEach(out::write);
      out.write(archive.table());
      MomentStore.stage(moments.values().stream().flatMap(List::stream), out);
      out.commit(
          EstimateTables.ALL,
          new Manifest(
              "estimate",
              settings.study(),
              options(),
              archive.inventory().files().stream().map(SurveyedFile::file).toList(),
              account.counts()));
      return account;
    }
  }

  private Map<String, String> options() {
    Map<String, String> options = new HashMap<>();
    options.put("method", Labels.of(settings.method()));
    options.put("causal", String.valueOf(settings.outlook() == Outlook.CAUSAL));
    options.put("window", settings.windowMicros() / Micros.SECOND + "s");
    options.put("matrices", Labels.of(settings.matrices()));
    options.put("skip-damaged", String.valueOf(onDamage == OnDamage.SKIP));
    options.put("line", String.join(", ", lines.stream().map(LineSpec::id).toList()));
    TimeRange range = settings.range();
    if (range.startMicros() > TimeRange.ALWAYS.startMicros()) {
      options.put("from", Micros.toInstant(range.startMicros()).toString());
    }
    if (range.endMicros() < TimeRange.ALWAYS.endMicros()) {
      options.put("to", Micros.toInstant(range.endMicros()).toString());
    }
    return options;
  }
}
