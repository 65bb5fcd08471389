package io.telegrapher.estimate.job;

import io.telegrapher.error.Labels;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.io.EstimateTables;
import io.telegrapher.estimate.method.Method;
import io.telegrapher.flink.Engine;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.Pooling;
import io.telegrapher.pmu.io.archive.Inventory;
import io.telegrapher.pmu.io.archive.SurveyedFile;
import io.telegrapher.pmu.io.moments.MomentStore;
import io.telegrapher.pmu.job.Archive;
import io.telegrapher.pmu.job.OnDamage;
import io.telegrapher.pmu.job.ScreenJob;
import io.telegrapher.pmu.job.ScreenRequest;
import io.telegrapher.pmu.setup.SetupProblem;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Manifest;
import io.telegrapher.storage.table.Publication;
import io.telegrapher.storage.table.Results;
import io.telegrapher.study.LineSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Surveys the archive, screens what is new, fits the moments, checks the counts and publishes. */
public record EstimateJob(
    FitSettings settings,
    List<LineSpec> lines,
    OnDamage onDamage,
    OnBadLine onBadLine,
    OnEarlierTables onEarlierTables) {

  /**
   * What the tables hold after a run, which for an update is more than it asked for.
   *
   * @param setAside the ids of those of the lines that could not be used
   */
  public record Outcome(
      List<LineSpec> lines, TimeRange range, Set<String> setAside, Account account) {}

  /** What the run has to do without, and why, is told to {@code remarks}. */
  public Outcome run(Engine engine, Location folder, Consumer<String> remarks) {
    ScreenRequest asked =
        new ScreenRequest(
            settings.study(),
            lines,
            settings.range(),
            settings.windowMicros(),
            settings.outlook() == Outlook.CAUSAL ? Pooling.WITH_EARLIER : Pooling.WITH_LATER,
            onDamage,
            null);
    try (Publication out = new Publication(folder)) {
      Optional<EarlierTables> earlier = EarlierTables.in(out.earlier());
      ScreenRequest request =
          earlier
              .filter(tables -> onEarlierTables == OnEarlierTables.UPDATE)
              .map(tables -> tables.updatedBy(asked, options(asked)))
              .orElse(asked);
      Archive archive = new Archive(settings.study(), request.selection(), onDamage, engine, out);
      ScreenJob.Outcome screened =
          new ScreenJob(request, archive, engine, out)
              .run(mistakes -> refuseEarly(request, archive.inventory(), mistakes));
      Inventory inventory = archive.inventory();
      LineAir air =
          LineAir.read(
              settings.study(), usingAir(request), screened.moments(), engine, out, remarks);
      FitJob fit = new FitJob(screened.moments(), air, engine, out);
      UnusableLines unusable = new UnusableLines(request, inventory, fit(request, screened, fit));

      Account account = Account.settle(request, inventory, new Results(out.staged()), screened);
      unusable.addWithoutFrames(out);
      unusable.requireTolerable(onBadLine);
      account.counts().putAll(fit.counts());
      account.counts().put("lines_set_aside", (long) unusable.ids().size());
      account.remarks().addAll(unusable.remarks());
      earlier.flatMap(tables -> tables.shrinkage(request)).ifPresent(account.remarks()::add);

      unusable.findings().forEach(out::write);
      Mistimed.flags(request, inventory).forEach(out::write);
      archive.stageTable();
      MomentStore.stage(screened.toStore(), out);
      out.commit(
          EstimateTables.ALL,
          new Manifest(
              "estimate",
              settings.study(),
              options(request),
              inventory.files().stream().map(SurveyedFile::file).toList(),
              account.counts()));
      return new Outcome(request.lines(), request.range(), unusable.ids(), account);
    }
  }

  /**
   * Before the archive is read. An update needs no files of the lines that it leaves as they are.
   */
  private void refuseEarly(
      ScreenRequest request, Inventory inventory, Map<String, SetupProblem> mistakes) {
    UnusableLines unusable = new UnusableLines(request, inventory, mistakes);
    if (request.update() == null) {
      unusable.addAbsent();
    }
    unusable.requireTolerable(onBadLine);
  }

  /** Stages every line's rows, and gives the problems of those that were set aside, by id. */
  private Map<String, SetupProblem> fit(
      ScreenRequest request, ScreenJob.Outcome screened, FitJob fit) {
    Map<String, SetupProblem> problems = new HashMap<>(screened.failures());
    problems.putAll(screened.mistakes());
    problems.putAll(fit.run(settings.over(request.range()).settingAside(problems.keySet())));
    return problems;
  }

  private List<LineSpec> usingAir(ScreenRequest request) {
    return request.lines().stream()
        .filter(line -> settings.methodOf(line) == Method.CALIBRATED)
        .toList();
  }

  private Map<String, String> options(ScreenRequest request) {
    Map<String, String> options = new HashMap<>();
    options.put("method", Labels.of(settings.method()));
    options.put("causal", String.valueOf(settings.outlook() == Outlook.CAUSAL));
    options.put("window", settings.windowMicros() / Micros.SECOND + "s");
    options.put("matrices", Labels.of(settings.matrices()));
    options.put("skip-damaged", String.valueOf(onDamage == OnDamage.SKIP));
    options.put("strict", String.valueOf(onBadLine == OnBadLine.STOP));
    options.put("update", String.valueOf(request.update() != null));
    options.put("line", String.join(", ", request.lines().stream().map(LineSpec::id).toList()));
    TimeRange range = request.range();
    if (range.startMicros() > TimeRange.ALWAYS.startMicros()) {
      options.put("from", Micros.toInstant(range.startMicros()).toString());
    }
    if (range.endMicros() < TimeRange.ALWAYS.endMicros()) {
      options.put("to", Micros.toInstant(range.endMicros()).toString());
    }
    return options;
  }
}
