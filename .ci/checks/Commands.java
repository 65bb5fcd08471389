package io.telegrapher.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/**
 * Runs many commands in one JVM, since starting one takes longer than a small job does.
 *
 * <p>Each line of the input is a command's words between tabs. It is answered with the exit status,
 * once the command's two streams are in the files {@code out} and {@code err}.
 */
public final class Commands {
  private Commands() {}

  public static void main(String[] args) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = in.readLine()) != null; ) {
      int status;
      try (PrintWriter out = new PrintWriter("out", StandardCharsets.UTF_8);
          PrintWriter err = new PrintWriter("err", StandardCharsets.UTF_8)) {
        status = Telegrapher.run(out, err, line.split("\t"));
      }
      System.out.println(status);
    }
    // The embedded Flink's threads would keep the process alive.
    System.exit(0);
  }
}
