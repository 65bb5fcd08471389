package io.telegrapher.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a command did, run in this process. Jobs run on one shared MiniCluster. */
public record Run(int status, String out, String err) {

  public static Run telegrapher(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int status = Telegrapher.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Run(status, out.toString(), err.toString());
  }

  public Run succeeded() {
    assertThat(status).as("exit status after:%n%s", err).isZero();
    return this;
  }

  /** Asserts a refusal of bad input: status 2, no stack trace, and these words in the message. */
  public Run refused(String... words) {
    assertThat(status).as("exit status after:%n%s", err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("\tat ");
    return this;
  }
}
