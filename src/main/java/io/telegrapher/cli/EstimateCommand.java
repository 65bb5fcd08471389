package io.telegrapher.cli;

import io.telegrapher.error.InputException;
import io.telegrapher.estimate.Outlook;
import io.telegrapher.estimate.job.EstimateJob;
import io.telegrapher.estimate.job.FitSettings;
import io.telegrapher.estimate.job.FitSettings.MatrixScope;
import io.telegrapher.estimate.job.OnBadLine;
import io.telegrapher.estimate.job.OnEarlierTables;
import io.telegrapher.estimate.method.Method;
import io.telegrapher.flink.Engine;
import io.telegrapher.phasor.Micros;
import io.telegrapher.phasor.TimeRange;
import io.telegrapher.pmu.io.survey.PmuKeyUse;
import io.telegrapher.pmu.job.OnDamage;
import io.telegrapher.profile.io.ProfileConstants;
import io.telegrapher.profile.job.ProfileSeriesJob;
import io.telegrapher.profile.job.ProfileSettings;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.table.Results;
import io.telegrapher.study.LineSpec;
import io.telegrapher.study.Study;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "estimate", description = "Estimates line constants from an archive of PMU frames.")
final class EstimateCommand implements Runnable {
  @Mixin private StudyAndOut paths;

  @Option(
      names = "--method",
      paramLabel = "M",
      description = "calibrated (the default), single, double, linear or modal.")
  private Method method = Method.DEFAULT;

  @Option(
      names = "--window",
      paramLabel = "DURATION",
      description = "Such as 30s, 2h or 1d. Default: 10m.")
  private Duration window = Duration.ofMinutes(10);

  @Option(names = "--from", paramLabel = "T", description = "Use frames from this UTC time on.")
  private @Nullable Instant from;

  @Option(names = "--to", paramLabel = "T", description = "Use frames before this UTC time.")
  private @Nullable Instant to;

  @Option(names = "--line", paramLabel = "ID", description = "Only this line; may be repeated.")
  private List<String> lineIds = new ArrayList<>();

  @Option(
      names = "--matrices",
      paramLabel = "SCOPE",
      description = "archive (the default), or windows to add each window's matrices.")
  private MatrixScope matrices = MatrixScope.ARCHIVE;

  @Option(
      names = "--causal",
      description = "Let no later data into a window's row or flags, as a back-test needs.")
  private boolean causal;

  @Option(
      names = "--profile",
      paramLabel = "SOURCE",
      description = "Also write profile_windows, with catalog or estimated constants.")
  private ProfileConstants.@Nullable Source profile;

  @Option(
      names = "--skip-damaged",
      description = "Estimate lines without their corrupt or truncated files, and list those.")
  private boolean skipDamaged;

  @Option(
      names = "--strict",
      description = "Publish nothing and exit 2 if any line or file cannot be used.")
  private boolean strict;

  @Option(
      names = "--update",
      description = "Keep the lines and days in DIR that --line, --from and --to leave out.")
  private boolean update;

  @Mixin private EngineOptions flink;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    Engine engine = flink.engine();
    Study study = paths.study();
    List<LineSpec> asked =
        lineIds.isEmpty() ? study.lines() : lineIds.stream().distinct().map(study::line).toList();
    Outlook outlook = causal ? Outlook.CAUSAL : Outlook.HINDSIGHT;
    FitSettings settings =
        new FitSettings(study, method, outlook, windowMicros(), range(), matrices);
    Location out = paths.out();
    EstimateJob.Outcome outcome =
        new EstimateJob(
                settings,
                asked,
                skipDamaged ? OnDamage.SKIP : strict ? OnDamage.STOP : OnDamage.SET_ASIDE,
                strict ? OnBadLine.STOP : OnBadLine.SET_ASIDE,
                update ? OnEarlierTables.UPDATE : OnEarlierTables.REPLACE)
            .run(engine, out, terminal::say);
    EstimateSummary.print(outcome.lines(), new Results(out), outcome.account(), terminal.out());
    outcome.account().remarks().forEach(terminal::say);
    List<LineSpec> lines =
        outcome.lines().stream().filter(line -> !outcome.setAside().contains(line.id())).toList();
    lines.stream()
        .filter(line -> !line.isUniform())
        .forEach(
            line ->
                terminal.say(
                    "Line \"%s\" has sections of different construction; its values are those of an equivalent uniform line."
                        .formatted(line.id())));
    FindingRemarks.of(lines, new Results(out)).forEach(terminal::say);
    PmuKeyUse.remarks(study, new Results(out)).forEach(terminal::say);
    if (matrices == MatrixScope.WINDOWS && method == Method.CALIBRATED) {
      terminal.say(
          "The calibrated method has no matrices for single windows; linear and modal do.");
    }
    if (profile != null) {
      new ProfileSeriesJob(
              new ProfileSettings(study, windowMicros(), outcome.range()), lines, profile)
          .run(engine, out)
          .forEach(terminal::say);
      TapRemark.ignoredBy("--profile", lines).forEach(terminal::say);
    }
  }

  private long windowMicros() {
    if (window.isZero()) {
      throw new InputException("--window", "a window cannot be empty.", "Give 1s or more.");
    }
    return Micros.of(window);
  }

  private TimeRange range() {
    TimeRange range =
        new TimeRange(
            from == null ? TimeRange.ALWAYS.startMicros() : Micros.of(from),
            to == null ? TimeRange.ALWAYS.endMicros() : Micros.of(to));
    if (range.isEmpty()) {
      throw new InputException("--to", to + " is not after " + from + ".", "Swap --from and --to.");
    }
    return range;
  }
}
