package io.telegrapher.flink;

import io.telegrapher.error.InputException;
import java.util.List;

/** The process in which the main method was called. */
public final class Host {
  private Host() {}

  /**
   * A JobManager calls the main method of a jar that comes by REST, by its web page or in
   * application mode. There a command must neither end the process nor start a Flink of its own.
   */
  public static void requireClient() {
    List<String> callers =
        StackWalker.getInstance()
            .walk(frames -> frames.map(StackWalker.StackFrame::getClassName).toList());
    if (callers.contains("org.apache.flink.client.program.PackagedProgram")
        && !callers.contains("org.apache.flink.client.cli.CliFrontend")) {
      throw new InputException(
          "telegrapher",
          "it cannot run inside a JobManager, since its client submits several jobs in turn.",
          "Start it with \"flink run\", or with bin/telegrapher and --cluster.");
    }
  }
}
