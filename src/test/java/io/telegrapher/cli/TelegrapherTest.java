package io.telegrapher.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class TelegrapherTest {

  @Test
  void helpListsEveryCommandAndEachHasItsOwn() {
    Set<String> commands = new CommandLine(Telegrapher.class).getSubcommands().keySet();

    assertThat(commands).contains("demo", "estimate", "show");
    assertThat(Run.telegrapher("--help").succeeded().out()).contains(commands);
    for (String command : commands) {
      assertThat(Run.telegrapher(command, "--help").succeeded().out())
          .contains("Usage: telegrapher " + command);
    }
  }

  @Test
  void badUsageExitsWithTwoAndPointsToHelp() {
    Run.telegrapher().refused("telegrapher --help");
    Run.telegrapher("estimat").refused("estimate");
    Run.telegrapher("estimate", "study.yaml").refused("--out", "telegrapher estimate --help");
    Run.telegrapher("estimate", "absent.yaml", "--out", "x")
        .refused("absent.yaml: there is no such file");
    Run.telegrapher("estimate", "study.yaml", "--out", "x", "--cluster", "nowhere")
        .refused("jobmanager:8081");
  }

  @Test
  void theVersionAndTheCompletionScriptGoToStandardOutput() {
    assertThat(Run.telegrapher("--version").succeeded().out()).startsWith("telegrapher ");
    assertThat(Run.telegrapher("completion").succeeded().out())
        .contains("complete -F", "--skip-damaged");
  }
}
