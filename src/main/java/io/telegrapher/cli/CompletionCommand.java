package io.telegrapher.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Prints tab completion for bash and zsh: source <(telegrapher completion).")
final class CompletionCommand implements Runnable {
  @Spec private CommandSpec command;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    terminal.out().print(AutoComplete.bash(command.root().name(), command.root().commandLine()));
  }
}
