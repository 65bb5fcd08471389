package io.telegrapher.cli;

import io.telegrapher.error.InputException;
import io.telegrapher.flink.Host;
import io.telegrapher.flink.JobFailedException;
import io.telegrapher.storage.table.Manifest;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Exit status: 0 done, 1 failed, 2 bad usage or input. */
@Command(
    name = "telegrapher",
    description = "Estimates the electrical constants of transmission lines from their records.",
    mixinStandardHelpOptions = true,
    versionProvider = Telegrapher.Version.class,
    resourceBundle = "io.telegrapher.cli.Help",
    scope = ScopeType.INHERIT,
    subcommands = {
      DemoCommand.class,
      InitCommand.class,
      CheckCommand.class,
      EstimateCommand.class,
      FaultsCommand.class,
      FrequencyCommand.class,
      ProfileCommand.class,
      GeometryCommand.class,
      ThermalCommand.class,
      BacktestCommand.class,
      ReportCommand.class,
      ExportCommand.class,
      ShowCommand.class,
      InspectCommand.class,
      ImportCommand.class,
      SimulateCommand.class,
      CompareCommand.class,
      CompareNetworkCommand.class,
      CompareFaultsCommand.class,
      CompareFrequencyCommand.class,
      CompareThermalCommand.class,
      CompletionCommand.class
    })
public final class Telegrapher {
  private Telegrapher() {}

  public static void main(String[] args) {
    Host.refusePlanning();
    if (Host.isJobManager()) {
      Host.runInJobManager(() -> failureOf(args));
      return;
    }
    PrintWriter err = writerOn(System.err);
    int status = ExitCode.SOFTWARE;
    try {
      status = run(writerOn(System.out), err, args);
    } catch (Error e) {
      explain(e, err);
      err.flush();
    }
    // The embedded Flink's threads would keep the process alive.
    System.exit(status);
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(out, err, err, args);
  }

  private static int run(PrintWriter out, PrintWriter err, PrintWriter failures, String[] args) {
    int status =
        Converters.registeredOn(new CommandLine(new Telegrapher()))
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((misuse, given) -> explainMisuse(misuse, failures))
            .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, failures))
            .execute(args);
    out.flush();
    err.flush();
    return status;
  }

  /** Runs a command for a caller that takes words and no exit status. */
  private static Optional<String> failureOf(String[] args) {
    StringWriter words = new StringWriter();
    int status = run(writerOn(System.out), writerOn(System.err), new PrintWriter(words), args);
    if (status == ExitCode.OK) {
      return Optional.empty();
    }
    String explanation = words.toString().strip();
    return Optional.of(
        explanation.isEmpty()
            ? "The reasons are on the JobManager's standard error."
            : explanation);
  }

  private static int explainMisuse(ParameterException misuse, PrintWriter err) {
    err.println(misuse.getMessage());
    UnmatchedArgumentException.printSuggestions(misuse, err);
    err.println("See \"" + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
    return ExitCode.USAGE;
  }

  private static int explain(Throwable failure, PrintWriter err) {
    if (failure instanceof InputException) {
      err.println(failure.getMessage());
      return ExitCode.USAGE;
    }
    LoggerFactory.getLogger(Telegrapher.class).error("The command failed", failure);
    boolean worded =
        failure instanceof UncheckedIOException || failure instanceof JobFailedException;
    err.println(worded ? failure.getMessage() : "Unexpected failure: " + failure);
    if (failure.toString().contains(OutOfMemoryError.class.getName())) {
      err.println("Give Java more memory, as in JAVA_OPTS=-Xmx4g, or lower --parallelism.");
    }
    String log = System.getProperty("org.slf4j.simpleLogger.logFile", "Flink's log");
    err.println("No published results are lost. Details are in " + log + ".");
    return ExitCode.SOFTWARE;
  }

  private static PrintWriter writerOn(OutputStream stream) {
    return new PrintWriter(stream, false, StandardCharsets.UTF_8);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"telegrapher " + Manifest.productVersion()};
    }
  }
}
