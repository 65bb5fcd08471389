package io.telegrapher.error;

import org.jspecify.annotations.Nullable;

/** A mistake in what the user gave us. Commands print its message, with no trace, and exit 2. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * @param place where the mistake is, such as {@code study.yaml:14}
   * @param cause what is wrong there, as a sentence with the offending value
   * @param remedy what to do about it, as a sentence
   */
  public InputException(String place, String cause, String remedy) {
    this(place, cause, remedy, null);
  }

  /** One that says what another has said. */
  protected InputException(String message, @Nullable Throwable source) {
    super(message, source);
  }

  public InputException(String place, String cause, String remedy, @Nullable Throwable source) {
    super(place + ": " + cause + "\n" + remedy, source);
  }
}
