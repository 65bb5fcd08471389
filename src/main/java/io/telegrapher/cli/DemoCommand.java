package io.telegrapher.cli;

import io.telegrapher.backtest.io.EventFile;
import io.telegrapher.simulate.io.FleetWriter;
import io.telegrapher.storage.Location;
import io.telegrapher.storage.StudyFiles;
import io.telegrapher.storage.input.InputFormat;
import io.telegrapher.storage.table.Results;
import io.telegrapher.study.Study;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Runs every job on a simulated network, and prints the results beside the truth.")
final class DemoCommand implements Callable<Integer> {
  private static final String RULES = "rules.yaml";

  /** Seven lines are the fewest that meet three or more at each of four stations. */
  private static final List<String> SIMULATION =
      List.of(
          "simulate",
          "--network",
          "--lines",
          "7",
          "--days",
          "18",
          "--frames-per-second",
          "0.01",
          "--events",
          "all",
          "--with",
          "faults,sweeps");

  @Option(names = "--out", paramLabel = "DIR", description = "Default: ${DEFAULT-VALUE}.")
  private String folder = "telegrapher-demo";

  @Spec private CommandSpec command;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    int status = run(SIMULATION);
    if (status != ExitCode.OK) {
      return status;
    }
    Location out = Location.of(folder);
    copyReadyRules(out);
    for (List<String> job : jobs()) {
      status = run(job);
      if (status != ExitCode.OK) {
        return status;
      }
    }
    Results found = new Results(out);
    Results truth = new Results(out.child(FleetWriter.TRUTH));
    Study study = StudyFiles.read(study());
    EventFile events = EventFile.read(Location.of(events()), InputFormat.detected("events"), study);
    DemoComparison.print(found, truth, events, terminal.out());
    DemoStations.print(study, found, truth, terminal.out());
    return run(List.of("report", study()));
  }

  private List<List<String>> jobs() {
    return List.of(
        List.of("estimate", study(), "--window", "1h"),
        List.of("faults", study()),
        List.of("frequency", study()),
        List.of("profile", study(), "--line", "cedar-elm", "--at", "2025-06-01T15:00:00Z"),
        List.of("thermal", study()),
        List.of("backtest", study(), "--rules", folder + "/" + RULES, "--events", events()),
        List.of("export", study()));
  }

  private String events() {
    return String.join("/", folder, FleetWriter.TRUTH, FleetWriter.EVENTS);
  }

  private String study() {
    return folder + "/study.yaml";
  }

  /** Shows a command as a user would type it, and runs it. */
  private int run(List<String> words) {
    String[] arguments =
        Stream.concat(words.stream(), Stream.of("--out", folder)).toArray(String[]::new);
    terminal.out().printf("%n$ telegrapher %s%n", String.join(" ", arguments));
    terminal.out().flush();
    return Telegrapher.run(terminal.out(), command.commandLine().getErr(), arguments);
  }

  /** Rules that are already there may be the user's own, and stay. */
  private static void copyReadyRules(Location out) throws IOException {
    try (InputStream rules = DemoCommand.class.getResourceAsStream("/jobs/" + RULES)) {
      if (!out.child(RULES).exists()) {
        out.child(RULES).write(Objects.requireNonNull(rules).readAllBytes());
      }
    }
  }
}
