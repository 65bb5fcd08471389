package io.telegrapher.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A mixin for a command's two streams: results go to one, progress and messages to the other. */
@Command
final class Terminal {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  PrintWriter out() {
    return command.commandLine().getOut();
  }

  /** Prints a message at once, after any results that are waiting. */
  void say(String message) {
    out().flush();
    command.commandLine().getErr().println(message);
    command.commandLine().getErr().flush();
  }
}
